/** Opens a board without touching the work in the open project. */
import { describeChain } from '$lib/board/board.ts';
import { geometryOf } from '$lib/board/geometry.ts';
import type { Board } from '$lib/board/types.ts';
import { defaultDrive, type DriveSettings } from '$lib/chain/settings.ts';
import { MAX_NAME_LENGTH, newProject, type Project } from '$lib/project/project.ts';
import { projects } from './projects.svelte.ts';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Nothing has been said, drawn or measured in it. */
export function isUntouched(project: Project): boolean {
  const fresh = newProject();
  return (['board', 'settings', 'studio', 'diagnostics'] as const).every((section) =>
    isSame(project[section], fresh[section]),
  );
}

/** With a CLK that its parts take, so that a new project does not begin with a warning. */
function firstSettingsFor(board: Board): DriveSettings {
  const drive = defaultDrive(board);
  const limitsHz = geometryOf(board).chips.map(({ facts }) => facts.timing.maxClockHz);
  return { ...drive, clockHz: Math.min(drive.clockHz, ...limitsHz) };
}

/** In the open project if that has it or is untouched, and else in a project named after it. */
export async function openBoard(board: Board): Promise<void> {
  const left = projects.current;
  if (isSame(left.board, board)) return;
  const settings = firstSettingsFor(board);
  if (isUntouched(left)) return projects.update({ board, settings });
  const name = (board.name.trim() || describeChain(board)).slice(0, MAX_NAME_LENGTH);
  // Going back and forth between two presets makes two projects, and no more.
  const namesake = projects.list.find((entry) => entry.name === name && entry.id !== left.id);
  const hasIt = namesake && isSame(await projects.boardOf(namesake.id).catch(() => null), board);
  await (hasIt ? projects.open(namesake.id) : projects.create(name, { board, settings }));
  projects.notice ??= { kind: 'left', id: left.id, name: left.name };
}
