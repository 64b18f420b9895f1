import { hover } from './hover';
import { matchSheet } from './matching';
import { netClassRules } from './net-class-rules';

export const HOVER_JOBS = { hover, netClassRules, matchSheet };
