package org.hoardlab.emulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.Sources;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.web.Protocol;

/**
 * A tiny trial that is run first and thrown away. A JVM's first transfer is late by hundreds of
 * milliseconds while it loads and compiles classes, and that must not fall on a measurement.
 */
public final class DryRun {
  /** The trial index that denotes the first dry run. Further dry runs have lower indexes. */
  public static final int INDEX = -1;

  /** Pages with more parts than this keep the HTTP code busier than the first dry run does. */
  private static final int FEW_PARTS = 10;

  private static final List<Protocol> PROTOCOLS = List.of(Protocol.values());

  /**
   * The index of the dry run for a trial with so many devices that their start is a burst of work.
   */
  private static final int CROWD = INDEX - 1 - PROTOCOLS.size();

  private static final int FEW_DEVICES = 200;

  private DryRun() {}

  /**
   * The indexes of the further dry runs that a trial needs: one for each protocol with TLS or with
   * pages of many objects, and one for a crowd.
   */
  static List<Integer> neededBy(World trial) {
    Catalog catalog = trial.catalog();
    boolean heavy =
        IntStream.range(0, catalog.pageCount()).anyMatch(page -> catalog.parts(page) > FEW_PARTS);
    Stream<Integer> crowd =
        trial.names(AgentSpec.Role.MOBILE).size() > FEW_DEVICES ? Stream.of(CROWD) : Stream.empty();
    return Stream.concat(
            trial.protocols().stream()
                .filter(it -> heavy || it.usesTls())
                .map(it -> INDEX - 1 - PROTOCOLS.indexOf(it)),
            crowd)
        .toList();
  }

  /** That dry run for a cluster of that size, with work for every node. */
  public static World world(int index, int nodes) {
    String file =
        index == INDEX
            ? "dry-run.yaml"
            : index == CROWD ? "dry-run-crowd.yaml" : "dry-run-pages.yaml";
    Protocol protocol =
        index == INDEX || index == CROWD ? Protocol.HTTP : PROTOCOLS.get(INDEX - 1 - index);
    try (InputStream in = requireNonNull(DryRun.class.getResourceAsStream(file))) {
      String yaml =
          new String(in.readAllBytes(), UTF_8)
                  .replace("count: 4", "count: " + Math.max(4, nodes))
                  .replace("protocol: http", "protocol: " + protocol)
              + "cluster: {nodes: "
              + nodes
              + "}\n";
      Experiment experiment = ScenarioFile.reload(yaml, Map.of());
      return new World(
          experiment.trials().get(0).scenario(),
          new Sources(experiment),
          PluginGuard.WITHOUT_DEADLINE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
