import type { Client } from "../workspace/client.ts";
import type { OpenScenario } from "../workspace/open-scenario.ts";
import type { View } from "../language/view.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** What every feature is given. */
export interface Request {
  view: View;
  /** The offset of the cursor, where the request has one. */
  offset: number;
  scenario: OpenScenario;
  workspace: Workspace;
  client: Client;
}
