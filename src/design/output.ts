import { describeViolation } from '../check/check.js';
import { round } from '../common/format.js';
import { toJson } from '../export/json.js';
import { chipValue } from '../layout/board/chips.js';
import { recommend } from '../report/recommend.js';
import { boardWarnings, launchReturnLossDb, planBoards, type BoardPlan } from './board-plan.js';
import { makeBoard, type MadeBoard } from './boards.js';
import { yieldsOf } from './comparison.js';
import type { Design } from './design.js';
import type { File } from './file.js';
import { networkFiles, overviewFiles } from './network-files.js';
import { reportOf } from './report-files.js';
import { summaryOf } from './summary.js';

export type Output = ReturnType<typeof outputOf>;

/** Everything that `stripmatch design` writes. `summary` is what design.json holds. */
export function outputOf(design: Design) {
  const { networks, request } = design;
  const plan = networks.length > 0 && request.board !== 'none' ? planBoards(design) : undefined;
  const attempts = plan
    ? [...networks, ...(request.panel ? [undefined] : [])].map((network) =>
        makeBoard(plan, network),
      )
    : [];
  const boards = attempts.filter((attempt) => 'board' in attempt);
  const refused = attempts.filter((attempt) => 'reason' in attempt);
  const warnings = [
    ...design.warnings,
    ...(plan ? boardWarnings(plan) : []),
    ...refused.map(({ reason }) => reason),
    ...boards.flatMap(failureOf),
  ];

  const reported = networks.length > 0 && request.report;
  const yields = reported ? yieldsOf(design) : {};
  const recommendation =
    networks.length > 0 ? recommend(networks, yields, design.bareReturnLossDb) : undefined;
  const dummies = plan?.dummy ? boards : [];
  const findings = {
    yields,
    atConnectorDb: Object.fromEntries(
      dummies.map(({ name, returnLossDb }) => [name, returnLossDb]),
    ),
  };

  const { request: settings, ...results } = summaryOf(design, yields);
  const summary = {
    ...results,
    warnings,
    recommendation,
    ...(plan && {
      launch: launchSummary(plan),
      dummyLoad: dummySummary(plan),
      boards: boards.map(boardSummary),
      refusedBoards: refused,
    }),
    request: settings,
  };
  const report =
    reported && recommendation
      ? reportOf(design, { findings, recommendation: recommendation.reason, boards, warnings })
      : undefined;
  const files: File[] = [
    ['design.json', toJson(summary)],
    ...(networks.length > 0 ? overviewFiles(design) : []),
    ...networks.flatMap((network) => networkFiles(network, design)),
    ...boards.flatMap((board) => board.files),
    ...(report?.files ?? []),
  ];
  return {
    summary,
    files,
    boards,
    findings,
    plots: report?.plots ?? [],
    passed: boards.every(({ violations }) => violations.length === 0),
  };
}

const failureOf = ({ title, name, violations: [first] }: MadeBoard): string[] =>
  first
    ? [
        `${title}: the board fails its check, so it has no zip. First, ${describeViolation(first)}. stripmatch check lists all that is wrong in ${name}/board.`,
      ]
    : [];

const launchSummary = ({ launch }: BoardPlan) => ({
  connector: launch.connector.name,
  lengthMm: launch.lengthMm,
  padWidthMm: launch.padWidthMm,
  relieved: launch.reliefEndMm !== undefined,
  returnLossDb: round(launchReturnLossDb(launch), 2),
});

const dummySummary = ({ dummy }: BoardPlan) =>
  dummy && {
    parts: dummy.dummy.chips.map(chipValue),
    trimMm: dummy.dummy.trimMm,
    reflectionError: round(dummy.error, 5),
  };

const boardSummary = ({ name, board, violations, returnLossDb }: MadeBoard) => ({
  name,
  lengthMm: board.lengthMm,
  widthMm: board.widthMm,
  circuits: board.circuits,
  returnLossDb: returnLossDb === undefined ? undefined : round(returnLossDb, 2),
  zip: violations.length === 0 ? `${name}/gerbers.zip` : null,
  violations,
});
