import { readStackups, type Reading } from '../../board/formats';
import { detectFormat } from '../../board/formats/detect';
import { outlineAround } from '../../evaluate/document/outline';
import { Report } from '../../evaluate/document/report';
import { loadImports, type Files } from '../../evaluate/document/sources';
import type { Span } from '../../notation/problem';
import type { DocumentRef, Host } from '../host';
import { annotatedText, stackupText } from './document-text';
import { RoutedFiles } from './routed-files';
import { sourceFiles } from './source-files';

/** What is known about one version of a document. Each part is worked out when it is first needed. */
interface Known {
  version: string;
  text?: Promise<string>;
  reading?: Promise<Reading | undefined>;
  report?: { sources: number; above?: Promise<Report>; value: Promise<Report> };
}

/** A shorter text is read whole in about the time that it takes to look for one place in it. */
const WORTH_SKIMMING = 20_000;

/** Everything that jobs share. It is only a cache: a new one, as in a new worker, gives the same answers. */
export class Workspace {
  readonly files: Files;
  readonly routed: RoutedFiles;
  private readonly documents = new Map<string, Known>();

  constructor(readonly host: Host) {
    this.files = sourceFiles(host);
    this.routed = new RoutedFiles(host);
  }

  textOf(document: DocumentRef): Promise<string> {
    return (this.knownOf(document).text ??= annotatedText(this.host, document));
  }

  reportOn(document: DocumentRef): Promise<Report> {
    return this.reportBelow(this.reportAbove(document), document);
  }

  /** A report that has every stackup and default, and the entries on the lines of `focus`, but perhaps no others. */
  async reportAround(document: DocumentRef, focus: Span): Promise<Report> {
    const isKnown = this.knownOf(document).report?.sources === document.sources;
    if (isKnown || document.length < WORTH_SKIMMING) return this.reportOn(document);
    const [text, above] = await Promise.all([this.textOf(document), this.reportAbove(document)]);
    const inheritance = above?.bequest;
    const outline = outlineAround(text, document.dialect, focus, inheritance?.defaults);
    if (!outline) return this.reportOn(document);
    return new Report(outline, await loadImports(outline, document.id, this.files), inheritance);
  }

  /** The stackups of a document that is a board file or a table as a whole. Undefined for one in none of the formats. */
  readingOf(document: DocumentRef): Promise<Reading | undefined> {
    const known = this.knownOf(document);
    return (known.reading ??= stackupText(this.host, document).then((text) => wholeFileReading(text, document)));
  }

  forget(id: string): void {
    this.documents.delete(id);
  }

  private knownOf({ id, version }: DocumentRef): Known {
    const earlier = this.documents.get(id);
    const known = earlier?.version === version ? earlier : { version };
    this.documents.set(id, known);
    return known;
  }

  /** In a notebook, the report on the cell before. */
  private reportAbove(document: DocumentRef): Promise<Report> | undefined {
    let above: Promise<Report> | undefined;
    for (const cell of document.above ?? []) above = this.reportBelow(above, cell);
    return above;
  }

  private reportBelow(above: Promise<Report> | undefined, document: DocumentRef): Promise<Report> {
    const { id, dialect, sources } = document;
    const known = this.knownOf(document);
    if (known.report?.sources === sources && known.report.above === above) return known.report.value;
    const value = Promise.all([this.textOf(document), above]).then(([text, earlier]) =>
      Report.load(text, dialect, id, this.files, earlier?.bequest),
    );
    known.report = { sources, above, value };
    return value;
  }
}

function wholeFileReading(text: string, { dialect, name }: DocumentRef): Reading | undefined {
  // Rows of commas are common in source code, so only a data file is taken for a table.
  const mayBeTable = dialect !== 'code' || /\.[ct]sv$/i.test(name);
  const found = mayBeTable || detectFormat(text) ? readStackups(text) : undefined;
  // Notes about a board are not meant as a stackup unless they read as one.
  return found?.format && (found.format !== 'text' || found.stackups.length > 0) ? found : undefined;
}
