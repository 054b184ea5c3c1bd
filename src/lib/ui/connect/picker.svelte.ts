/** The user's choice of a real port. */
import { Action } from '../kit/action.svelte.ts';
import { connection } from './connection.svelte.ts';
import { pickPort, type Api } from './ports.ts';
import { logEvent } from './support-log.ts';

class Picker extends Action {
  /** The picker was closed with nothing chosen, which mostly means that it was empty. */
  cancelled = $state(false);

  choose(api: Api, anyId: boolean = false): Promise<boolean> {
    return this.run(async () => {
      this.cancelled = false;
      const port = await pickPort(api, anyId);
      this.cancelled = !port;
      if (port) connection.connect(port);
      else logEvent(`Nothing was chosen in the ${api} picker.`);
    });
  }
}

export const picker = new Picker();
