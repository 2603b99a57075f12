package org.hoardlab.scenario.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hoardlab.scenario.Command;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Programs;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.ServerHost;

/** The keys that start users' programs: a group's {@code run}, and {@code servers}. */
final class ProgramKeys {
  static final Type<Command> COMMAND = command();

  static final Type<List<ServerHost>> SERVERS =
      server().byName("server", Limits.SERVERS).map(Type::named);

  static final Type<String> CONGESTION =
      Scalars.NAME
          .map(name -> name.toLowerCase(Locale.ROOT))
          .where(name -> name.matches("[a-z0-9_]{1,15}"), "is not a name such as cubic or bbr");

  /** RFC 1123, with the underscore that resolvers also take. */
  private static final Pattern HOST_NAME =
      Pattern.compile("(?=.{1,253}$)(?![0-9.]+$)\\w[\\w-]{0,62}(\\.\\w[\\w-]{0,62})*");

  private ProgramKeys() {}

  private static Type<Command> command() {
    Type<String> text =
        Scalars.scalar("a command", Map.of("type", List.of("string", "boolean")), it -> it)
            .where(it -> !it.isBlank(), "is empty; write a command")
            .where(it -> it.indexOf(0) < 0, "cannot hold a NUL character")
            .where(
                it -> it.getBytes(UTF_8).length <= Limits.COMMAND_BYTES,
                "has " + Limits.exceeded(Limits.COMMAND_BYTES, "bytes"));
    Section s = new Section("command");
    var command = s.shorthand(s.required("command", text, "A command line for `sh`."));
    var folder = s.optional("folder", FileResolver.FOLDER, "the scenario's", "Where it starts.");
    return s.build(
        v -> {
          if (!v.has(folder)) {
            YamlNode.Origin file = v.place().scenario().root().origin();
            v.read(folder, new YamlNode.Scalar(".", YamlNode.Scalar.Style.QUOTED, file));
          }
          return new Command(v.get(command), v.get(folder));
        });
  }

  private static Type<Function<String, ServerHost>> server() {
    Type<Integer> port = Scalars.whole(1, 65_535);
    Section s = new Section("server");
    var run =
        s.optional(
            "run", COMMAND, "", "The command that serves. Its host name is the server's name.");
    var forward =
        s.optional(
            "forward",
            port.list().or(port.map(List::of)),
            "",
            "Ports of this host's `127.0.0.1` that appear as the server's, by TCP and UDP.");
    var startup =
        s.optional("startup", Scalars.SOME_TIME, "20s", "How long the command may take to listen.");
    return s.build(
        v -> {
          List<Integer> ports = v.find(forward).orElse(List.of()).stream().distinct().toList();
          v.place().require(v.has(run) || !ports.isEmpty(), "serves nothing; add run or forward");
          if (!v.has(run)) {
            v.forbid(startup, "does nothing without run; remove it");
          }
          Duration limit = v.has(run) ? v.get(startup, "20s") : Duration.ZERO;
          return name -> new ServerHost(name, v.find(run), ports, limit);
        });
  }

  /** Checks what spans several keys. */
  static void check(Scenario scenario, Place root) {
    Problems problems = new Problems();
    Set<String> hostNames = new HashSet<>(Set.of("localhost"));
    for (ServerHost server : scenario.programs().servers()) {
      Place place = root.at("servers", server.name());
      if (!HOST_NAME.matcher(server.name()).matches()) {
        problems.add(place.refusal("is not a host name; use letters, digits, - and ."));
      } else if (!hostNames.add(server.name().toLowerCase(Locale.ROOT))) {
        problems.add(place.refusal("another host has this name; choose another"));
      }
    }
    if (!scenario.hasPrograms()) {
      String cause = "does nothing unless a device runs a program; add run to a device group";
      Programs programs = scenario.programs();
      problems.run(() -> root.at("servers").require(programs.servers().isEmpty(), cause));
      problems.run(() -> root.at("internet").require(!programs.internet(), cause));
      problems.run(
          () ->
              root.at("links", "congestion")
                  .require(programs.congestion().equals(Programs.NONE.congestion()), cause));
    }
    long running =
        scenario.devices().stream()
            .filter(group -> group.run().isPresent())
            .mapToLong(DeviceGroup::size)
            .sum();
    if (running > Limits.PROGRAMS) {
      problems.add(
          root.at("devices").refusal("run " + Limits.exceeded(Limits.PROGRAMS, "programs")));
    } else if (running * (scenario.stations().size() + 1) > Limits.ADDRESSES) {
      problems.add(
          root.at("devices")
              .refusal(
                  "each program needs an address at each station, which makes "
                      + Limits.exceeded(Limits.ADDRESSES, "addresses")));
    }
    problems.throwIfAny();
  }
}
