import { tableEdits } from './table';

export const SECTION_JOBS = { tableEdits };
