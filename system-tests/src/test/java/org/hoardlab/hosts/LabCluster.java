package org.hoardlab.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.emulation.cluster.Credentials;

/** Hosts in a {@link Lab} for a run on the cluster backend. Host N is 10.N.0.2, and runs node N. */
final class LabCluster implements AutoCloseable {
  /** The orchestrator's host. */
  static final int ORCHESTRATOR = 9;

  /** Where the orchestrator and each node listen for the cluster's own traffic. */
  static final int PORT = 2552;

  private final Lab lab;
  private final Map<Integer, List<String>> hosts = new HashMap<>();
  private final Map<Integer, Job> jobs = new HashMap<>();
  private final int nodes;

  LabCluster(Path folder, int nodes) throws IOException {
    Lab.assumeInstalled("nft");
    this.nodes = nodes;
    lab = new Lab(folder);
    for (int host :
        IntStream.concat(IntStream.rangeClosed(1, nodes), IntStream.of(ORCHESTRATOR)).toArray()) {
      hosts.put(host, lab.addHost(host));
    }
    Credentials.generate().write(folder.resolve("lab.pem"));
  }

  static String address(int host) {
    return "10." + host + ".0.2";
  }

  /** What the run's messages call the node of that host. */
  static String name(int host) {
    return host == ORCHESTRATOR
        ? "node 0 (the orchestrator's)"
        : "node " + host + " (" + address(host) + ")";
  }

  /** Starts a run, and then its nodes one by one so that each gets its host's number. */
  Job run(String scenario) throws IOException {
    Files.writeString(lab.folder().resolve("scenario.yaml"), scenario);
    Job run =
        start(
            ORCHESTRATOR,
            "run",
            "scenario.yaml",
            "--backend",
            "cluster",
            "--shaper",
            "userspace",
            "--out",
            "results");
    for (int host = 1; host <= nodes; host++) {
      startNode(host);
      run.says("Joined: node " + host);
    }
    return run;
  }

  void startNode(int host) throws IOException {
    start(host, "node", "--join", address(ORCHESTRATOR) + ":" + PORT);
  }

  /** The hoardlab process that was last started on that host. */
  Job job(int host) {
    return jobs.get(host);
  }

  Lab lab() {
    return lab;
  }

  Job onOrchestrator(Object... command) throws IOException {
    return lab.hoardlabUnder(hosts.get(ORCHESTRATOR), command);
  }

  ResultFiles results() {
    return new ResultFiles(lab.folder().resolve("results"));
  }

  /** Filters what comes in to a host, by rules of nftables. No rules let everything in again. */
  void firewall(int host, String... rules) throws IOException {
    lab.shell(
        "ip netns exec h%d nft 'flush ruleset; table inet firewall { chain in { type filter hook input priority 0; iif lo accept; %s; }; }'"
            .formatted(host, rules.length == 0 ? "accept" : String.join("; ", rules)));
  }

  /** Drops all packets between two hosts, until the table of that name is healed. */
  void partition(String table, int one, int other) throws IOException {
    lab.shell(
        "nft 'table inet %s { chain between { type filter hook forward priority 0; ip saddr {%2$s, %3$s} ip daddr {%2$s, %3$s} drop; }; }'"
            .formatted(table, address(one), address(other)));
  }

  void heal(String table) throws IOException {
    lab.shell("nft delete table inet " + table);
  }

  @Override
  public void close() throws IOException {
    lab.close();
  }

  private Job start(int host, Object... command) throws IOException {
    Stream<Object> meeting =
        Stream.of("--listen", address(host) + ":" + PORT, "--credentials", "lab.pem");
    Job job =
        lab.hoardlabUnder(hosts.get(host), Stream.concat(Stream.of(command), meeting).toArray());
    jobs.put(host, job);
    return job;
  }
}
