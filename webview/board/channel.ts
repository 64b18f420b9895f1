import type { BoardState, FromBoardPage, ToBoardPage } from '../../src/service/board-protocol';
import type { Channel } from '../shared/channel';

export interface BoardProtocol {
  start: { type: 'start'; state: BoardState };
  toPage: Exclude<ToBoardPage, { type: 'start' }>;
  toHost: FromBoardPage;
}

export type BoardChannel = Channel<BoardProtocol>;

export type Pick = Extract<FromBoardPage, { type: 'pick' }>['pick'];

export const SIGNS = { error: '✗', warning: '⚠', info: 'ⓘ' };
