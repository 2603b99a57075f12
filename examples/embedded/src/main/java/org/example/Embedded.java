package org.example;

import java.nio.file.Path;
import org.hoardlab.report.ComparisonTable;
import org.hoardlab.report.model.Summary;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.sim.Simulation;

/** Simulates a scenario file, and writes the results to a new folder. */
public final class Embedded {
  private Embedded() {}

  public static void main(String[] args) {
    Experiment experiment = ScenarioFile.load(Path.of(args[0]));
    Summary summary = new Simulation(2).run(experiment, Path.of(args[1]));
    System.out.print(ComparisonTable.of(summary));
  }
}
