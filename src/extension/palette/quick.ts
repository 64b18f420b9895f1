import { problemsOf } from '../../evaluate/document/entry-result';
import { isAnswered } from '../../evaluate/line/result';
import { KINDS } from '../../notation/kinds';
import { currentPlace, type Palette } from './context';
import { offer, problemItems, resultItems } from './outcome';

const TOPIC = 'palette.quick';

/** One line, whose result is shown while it is typed. */
export async function quickCalculation(palette: Palette): Promise<void> {
  const place = await currentPlace(palette);
  let typed = palette.memory.get(TOPIC, `@microstrip ${KINDS.microstrip.example}`);
  await offer('Zline: Quick Calculation', (pick) => {
    const update = (text: string): void => {
      typed = text;
      const outcome = place.evaluate(text.includes('@') ? text : `@${text.trim()}`);
      pick.items =
        !Array.isArray(outcome) && isAnswered(outcome)
          ? resultItems(outcome, place)
          : problemItems(problemsOf(outcome));
    };
    pick.placeholder = 'microstrip w=0.35mm h=0.21mm t=1oz er=4.4';
    pick.value = typed;
    pick.onDidChangeValue(update);
    update(typed);
  });
  await palette.memory.update(TOPIC, typed);
}
