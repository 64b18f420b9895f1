import { html } from '../shared/dom';
import { notice } from '../shared/notice';
import { Client, type Reply } from './client';
import { drawing } from './drawing';
import { exporter } from './export';
import { inputs } from './form';
import { headline } from './headline';
import { plotter } from './plot';
import { results } from './results';
import { structurePicker } from './structures';
import { tolerance } from './tolerance';
import '../shared/styles/base.css';
import './styles/layout.css';
import './styles/form.css';
import './styles/results.css';
import './styles/studies.css';

Client.connect((client) => {
  const head = headline(client);
  const structures = structurePicker(client);
  const form = inputs(client);
  const section = drawing(client);
  const figures = results(client);
  const plot = plotter(client);
  const spread = tolerance(client);
  const exports = exporter(client);
  const message = notice();
  const studies = html(
    'section',
    { class: 'studies', 'aria-label': 'Studies' },
    plot.element,
    spread.element,
    exports.element,
  );
  const parts = [structures.element, section.element, form.element, figures.element, studies];
  const main = html('main', { class: 'designer' }, ...parts);
  document.body.append(head.element, main, message.element);
  client.remember({ options: { ...client.state.options, width: section.width() } });

  const { classList } = document.body;
  classList.add('unanswered');

  return (reply: Reply): void => {
    switch (reply.type) {
      case 'load':
        // The last answer belongs to another line, so it is not shown even as out of date.
        classList.add('unanswered');
        head.clear();
        return message.hide();
      case 'view': {
        const { view } = reply;
        classList.toggle('stale', !view.answer);
        head.update(view, reply.link);
        structures.set(reply.form.kind);
        form.update(reply.form, view);
        figures.update(view);
        exports.set(view);
        if (!view.answer) return;
        classList.remove('unanswered');
        section.update(view.answer);
        spread.set(view.answer.tolerance);
        return plot.expect(view.answer.plot);
      }
      case 'progress':
        return plot.progress(reply.fraction);
      case 'plot':
        return plot.show(reply.plot);
      case 'failure':
        classList.add('stale');
        return head.fail(reply.message);
      case 'notice':
        return message.show(reply.message, reply.isError);
    }
  };
});
