import { hover } from './hover';

export const HOVER_JOBS = { hover };
