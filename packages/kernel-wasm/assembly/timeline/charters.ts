// A chartered vessel is ordered, comes after its mobilisation, and stays for its charter or until its jobs in hand are done.
import { CHARTER_ENDS, MOBILISED, schedule } from "./agenda";
import { bookVessel, CHARTERS, setHired } from "./books";
import { ARRIVES, IS_ORDERED, LEAVES, logVessel } from "./log";
import { waitingFor } from "./queues";
import { AWAY, farm, HERE, Job, ORDERED, OVERSTAYING, Vessel } from "./records";

export function order(vessel: Vessel): void {
  if (vessel.status != AWAY) return;
  vessel.status = ORDERED;
  bookVessel(vessel, CHARTERS, vessel.count);
  logVessel(IS_ORDERED, vessel, vessel.count, 0);
  schedule(farm.now + vessel.mobilisationHours, MOBILISED, vessel);
}

/** Whether the vessel can take the job. If it is away, it is ordered. */
export function serves(vessel: Vessel, job: Job): bool {
  if (vessel.status == HERE) return true;
  order(vessel);
  return vessel.status == OVERSTAYING && job.begun;
}

export function arrive(vessel: Vessel): void {
  vessel.status = HERE;
  setHired(vessel, vessel.count);
  logVessel(ARRIVES, vessel, vessel.count, 0);
  schedule(farm.now + vessel.charterHours, CHARTER_ENDS, vessel);
}

export function endCharter(vessel: Vessel): void {
  vessel.status = OVERSTAYING;
  sendHome(vessel);
}

/** Once the charter is over, lets go the boats that no job in hand needs. */
export function sendHome(vessel: Vessel): void {
  if (vessel.status != OVERSTAYING) return;
  const needed = min(vessel.hired, max(vessel.busy, waitingFor(vessel, true)));
  if (needed == vessel.hired) return;
  logVessel(LEAVES, vessel, vessel.hired - needed, 0);
  setHired(vessel, needed);
  if (needed > 0) return;
  vessel.status = AWAY;
  if (waitingFor(vessel, false) > 0) order(vessel);
}
