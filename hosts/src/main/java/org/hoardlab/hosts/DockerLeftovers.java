package org.hoardlab.hosts;

import com.github.dockerjava.api.model.Container;
import com.github.dockerjava.api.model.Image;
import com.github.dockerjava.api.model.Network;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.link.netem.RunLabel;

/**
 * Removes the containers, networks and images that killed runs left in a Docker engine. They are
 * found by label.
 */
public final class DockerLeftovers {
  private static final List<String> OURS = List.of(DockerEngine.LABEL);

  private DockerLeftovers() {}

  /**
   * Reports each removed object to the consumer. Images are removed only if no run is in progress.
   */
  public static void remove(DockerEngine engine, Consumer<String> removed) throws IOException {
    for (Container container :
        engine.call(
            "list containers",
            docker -> docker.listContainersCmd().withShowAll(true).withLabelFilter(OURS).exec())) {
      if (isOfDeadRun(container.getLabels())) {
        engine.removeContainer(container.getId());
        removed.accept("container " + container.getNames()[0].substring(1));
      }
    }
    boolean running = false;
    for (Network network :
        engine.call(
            "list networks", docker -> docker.listNetworksCmd().withFilter("label", OURS).exec())) {
      if (isOfDeadRun(network.getLabels())) {
        engine.removeNetwork(network.getId());
        removed.accept("network " + network.getName());
      } else {
        running = true;
      }
    }
    if (!running) {
      removeImages(engine, removed);
    }
  }

  /**
   * Checks the image's name too, because a user's image that is built on a node image inherits the
   * label.
   */
  private static void removeImages(DockerEngine engine, Consumer<String> removed)
      throws IOException {
    for (Image image :
        engine.call(
            "list images",
            docker -> docker.listImagesCmd().withLabelFilter(DockerEngine.LABEL).exec())) {
      boolean used =
          !engine
              .call(
                  "list containers",
                  docker ->
                      docker
                          .listContainersCmd()
                          .withShowAll(true)
                          .withAncestorFilter(List.of(image.getId()))
                          .exec())
              .isEmpty();
      for (String name : Objects.requireNonNullElse(image.getRepoTags(), new String[0])) {
        if (!used && name.startsWith(NodeImage.REPOSITORY)) {
          engine.call("remove an image", docker -> docker.removeImageCmd(name).exec());
          removed.accept("image " + name);
        }
      }
    }
  }

  private static boolean isOfDeadRun(Map<String, String> labels) throws IOException {
    Optional<RunLabel> label = RunLabel.parse(labels.getOrDefault(DockerEngine.LABEL, ""));
    return label.isPresent() && label.get().isDead();
  }
}
