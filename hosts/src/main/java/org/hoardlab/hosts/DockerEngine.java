package org.hoardlab.hosts;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.model.Version;
import com.github.dockerjava.core.DefaultDockerClientConfig;
import com.github.dockerjava.core.DockerClientConfig;
import com.github.dockerjava.core.DockerClientImpl;
import com.github.dockerjava.core.RemoteApiVersion;
import com.github.dockerjava.zerodep.ZerodepDockerHttpClient;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.link.Deadline;

/**
 * The Docker engine that {@code DOCKER_HOST} or the current context names. Every call has a
 * timeout.
 */
public final class DockerEngine implements Closeable {
  /**
   * The label key on everything that hoardlab creates. On containers and networks, the value is the
   * run's {@link RunLabel}.
   */
  static final String LABEL = "org.hoardlab";

  private static final RemoteApiVersion PREFERRED = RemoteApiVersion.VERSION_1_44;
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration CALL_TIMEOUT = Duration.ofMinutes(3);

  private final DockerClient client;
  private final String description;
  private final String platform;

  private DockerEngine(DockerClient client, String description, String platform) {
    this.platform = platform;
    this.client = client;
    this.description = description;
  }

  /** Connects and negotiates an API version, or throws with the remedy. */
  public static DockerEngine connect() throws IOException {
    DockerClientConfig config;
    try {
      config =
          DefaultDockerClientConfig.createDefaultConfigBuilder()
              .withApiVersion(RemoteApiVersion.UNKNOWN_VERSION)
              .build();
    } catch (RuntimeException e) {
      throw new IOException(
          "cannot read Docker's settings (" + causeOf(e) + "); check DOCKER_HOST", e);
    }
    Version engine;
    try (DockerEngine unversioned = new DockerEngine(clientFor(config), "", "")) {
      engine =
          unversioned.call(
              "tell its version", CONNECT_TIMEOUT, docker -> docker.versionCmd().exec());
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(
          "no Docker engine answers at "
              + config.getDockerHost()
              + " ("
              + causeOf(e)
              + "); start one, join the group that may use its socket, or set DOCKER_HOST",
          e);
    }
    RemoteApiVersion agreed =
        negotiate(
            Objects.requireNonNullElse(engine.getMinAPIVersion(), "1.0"), engine.getApiVersion());
    return new DockerEngine(
        clientFor(
            DefaultDockerClientConfig.createDefaultConfigBuilder().withApiVersion(agreed).build()),
        "Docker "
            + engine.getVersion()
            + " at "
            + config.getDockerHost()
            + ", API "
            + agreed.getVersion(),
        engine.getOperatingSystem() + "/" + engine.getArch());
  }

  /**
   * The version that this client was written for, or the nearest version that the engine supports.
   */
  static RemoteApiVersion negotiate(String oldest, String newest) {
    RemoteApiVersion low = RemoteApiVersion.parseConfig(oldest);
    RemoteApiVersion high = RemoteApiVersion.parseConfig(newest);
    return low.isGreater(PREFERRED) ? low : PREFERRED.isGreater(high) ? high : PREFERRED;
  }

  /** The engine's platform, as in {@code linux/amd64}. */
  String platform() {
    return platform;
  }

  public String description() {
    return description;
  }

  @Override
  public void close() throws IOException {
    new Deadline("the Docker engine", CONNECT_TIMEOUT)
        .call(
            () -> {
              client.close();
              return true;
            });
  }

  /**
   * Makes a call with the usual timeout. The task completes "Docker could not ..." in the error
   * message.
   */
  <T> T call(String task, Function<DockerClient, T> call) throws IOException {
    return call(task, CALL_TIMEOUT, call);
  }

  /**
   * Makes a call with a deadline, since the transport's own timeouts do not hold on a Unix socket.
   */
  <T> T call(String task, Duration limit, Function<DockerClient, T> call) throws IOException {
    try {
      return new Deadline("the engine", limit).call(() -> call.apply(client));
    } catch (IOException | RuntimeException e) {
      throw new IOException("Docker could not " + task + ": " + causeOf(e), e);
    }
  }

  /** Stops the container if need be, and removes it with its files. */
  void removeContainer(String id) throws IOException {
    call(
        "remove a container",
        docker -> docker.removeContainerCmd(id).withForce(true).withRemoveVolumes(true).exec());
  }

  void removeNetwork(String id) throws IOException {
    call("remove a network", docker -> docker.removeNetworkCmd(id).exec());
  }

  private static DockerClient clientFor(DockerClientConfig config) {
    return DockerClientImpl.getInstance(
        config,
        new ZerodepDockerHttpClient.Builder()
            .dockerHost(config.getDockerHost())
            .sslConfig(config.getSSLConfig())
            .connectionTimeout(CONNECT_TIMEOUT)
            .build());
  }

  private static String causeOf(Throwable failure) {
    return Failures.message(Failures.rootCause(failure)).strip();
  }
}
