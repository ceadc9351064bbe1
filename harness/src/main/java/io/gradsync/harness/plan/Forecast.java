package io.gradsync.harness.plan;

import io.gradsync.topology.script.World;

/** What a script implies for the monitor: D(t), and the faults that decide which bounds hold. */
public record Forecast(DiameterBound diameter, ScriptedFaults faults) {
  /** For a plan whose script has grown since it was made. */
  public static Forecast of(Plan plan, World grown) {
    return new DiameterForecast(grown, plan.initial()).result();
  }
}
