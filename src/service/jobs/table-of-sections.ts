import { comparisonPage } from './comparison';
import {
  buildFacts,
  buildsAt,
  buildsInFile,
  layerChoices,
  newSection,
  offeredGoals,
  planesToAsk,
  typedGoals,
} from './sections';
import { tableEdits } from './table';

export const SECTION_JOBS = {
  tableEdits,
  buildsAt,
  buildsInFile,
  buildFacts,
  offeredGoals,
  typedGoals,
  layerChoices,
  planesToAsk,
  newSection,
  comparisonPage,
};
