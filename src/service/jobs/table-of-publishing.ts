import { drawingToKeep, savedDrawings, stackupsToDraw } from './kept-drawings';
import { preview } from './preview';
import { reportPage } from './report-page';

export const PUBLISHING_JOBS = { preview, reportPage, stackupsToDraw, drawingToKeep, savedDrawings };
