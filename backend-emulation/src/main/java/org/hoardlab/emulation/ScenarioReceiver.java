package org.hoardlab.emulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.input.BadInputException;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.ScenarioData;
import org.hoardlab.run.ProgramConsent;
import org.hoardlab.run.Sources;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.jspecify.annotations.Nullable;

/**
 * A remote node's copy of the scenario. A received scenario cannot read or write outside the
 * folder.
 */
final class ScenarioReceiver implements WorldSource {
  private final ReceivedFiles files;
  private final boolean allowsPrograms;
  private volatile @Nullable BadInputException refusal;

  private volatile ScenarioData.Manifest manifest = ScenarioData.Manifest.getDefaultInstance();

  /**
   * A failure to store a file. Throwing is deferred to the first trial, because the orchestrator
   * reads no failures earlier.
   */
  private volatile @Nullable RuntimeException failure;

  private @Nullable Sources sources;

  /** Empties the folder, because a restarted node receives all files again. */
  ScenarioReceiver(Path folder, boolean allowsPrograms) throws IOException {
    this.allowsPrograms = allowsPrograms;
    files = new ReceivedFiles(folder);
    if (Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
  }

  @Override
  public void take(ScenarioData data) {
    try {
      if (data.hasManifest()) {
        manifest = data.getManifest();
        for (ScenarioData.Input input : manifest.getInputsList()) {
          // An empty folder is sent without parts, so it must be created here.
          if (input.getFolder()) {
            Files.createDirectories(files.resolve(input.getPathList()));
          }
        }
      } else {
        files.append(data.getPart());
      }
    } catch (IOException | IllegalArgumentException e) {
      failure = new IllegalStateException("cannot store the scenario's files: " + e, e);
    }
  }

  @Override
  public World of(Prepare setup, PluginGuard plugins) {

    if (setup.getIndex() <= DryRun.INDEX) {
      return DryRun.world(setup.getIndex(), setup.getNodes());
    }
    if (sources == null) {
      sources = new Sources(load());
    }
    return new World(
        sources.experiment().trials().get(setup.getIndex()).scenario(), sources, plugins);
  }

  @Override
  public String yaml() {
    return load().yaml();
  }

  private Experiment load() {
    RuntimeException failed = failure;
    if (failed != null) {
      throw failed;
    }
    Map<String, Path> copies = new HashMap<>();
    manifest
        .getInputsList()
        .forEach(
            input ->
                copies.put(
                    input.getOriginal(),
                    input.getPathCount() == 0 && allowsPrograms
                        ? Path.of(input.getOriginal())
                        : files.resolve(input.getPathList())));
    Experiment loaded = ScenarioFile.reload(manifest.getYaml(), copies);
    if (!copies.values().containsAll(loaded.files())) {
      throw new IllegalArgumentException("the scenario names a file that did not come with it");
    }
    try {
      ProgramConsent.require(loaded, allowsPrograms);
    } catch (BadInputException e) {
      refusal = e;
      throw new IllegalStateException(
          "it runs no programs, since it was started without " + ProgramConsent.OPTION, e);
    }
    return loaded;
  }

  /** Throws if this node has refused the scenario's programs. */
  void checkConsent() {
    BadInputException refused = refusal;
    if (refused != null) {
      throw refused;
    }
  }
}
