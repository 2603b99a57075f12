package org.hoardlab.programs.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.energy.RadioState;
import org.hoardlab.link.model.Link;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.run.Sources;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.time.EventQueue;
import org.junit.jupiter.api.Test;

/** A device's packets in virtual time, to a server that echoes them. */
class DevicePortTest {
  private static final long MS = 1_000_000;

  private static final String SCENARIO =
      """
      links: {wlan: wlan, cellular: {profile: lte, down: 8Mbit/s, up: 8Mbit/s}}
      energy: lte
      stations: {a: {at: [0, 0], range: 50m}, b: {at: [500, 0], range: 50m}}
      servers: {api: {forward: 80}}
      devices: {phone: {count: 2, run: x}}
      """;

  private final EventQueue clock = new EventQueue();
  private final List<Measurement> recorded = new ArrayList<>();
  private final List<Long> arrivals = new ArrayList<>();
  private final AddressPlan addresses;
  private final DevicePort port;

  DevicePortTest() {
    Experiment experiment = ScenarioFile.compose("test", SCENARIO, List.of());
    World world =
        new World(
            experiment.trials().get(0).scenario(),
            new Sources(experiment),
            PluginGuard.WITHOUT_DEADLINE);
    addresses = new AddressPlan(world.scenario(), world.topology());
    Router router =
        new Router(
            addresses,
            clock,
            (link, device) -> new Link(link.profile(), clock, link.seed()).addClient(),
            Router.Peers.NONE);
    port =
        new DevicePort(
            "phone-2",
            PowerModel.LTE,
            router,
            recorded::add,
            Capture.NONE,
            (radio, packet) -> arrivals.add(clock.now()));
    router.addDevice("phone-2", port);
    router.addFarHost(
        "api", it -> router.route(datagram(it.destination(), 80, it.source(), it.sourcePort())));
    port.start(activity(PowerModel.LTE.cellular()), activity(PowerModel.LTE.wlan()));
    port.cellularCoverage(true);
  }

  private static Program.RadioActivity activity(RadioPower power) {
    RadioState state = new RadioState(power);
    return new Program.RadioActivity() {
      @Override
      public long begin(long now) {
        return state.begin(now);
      }

      @Override
      public boolean end(long time) {
        return state.end(time);
      }
    };
  }

  /**
   * With its Ethernet header it has 1,000 bytes, and so takes 1 ms each way on the cellular link.
   */
  private static Packet datagram(int from, int fromPort, int to, int toPort) {
    ByteBuffer bytes = ByteBuffer.allocate(986).put(0, (byte) 0x45).put(9, (byte) Packet.UDP);
    bytes
        .putInt(12, from)
        .putInt(16, to)
        .putShort(20, (short) fromPort)
        .putShort(22, (short) toPort);
    return Packet.parse(bytes).orElseThrow();
  }

  private void send(long time, String station, int localPort) {
    clock.runUntil(time);
    port.send(
        datagram(
            addresses.ofDevice("phone-2", station), localPort, addresses.ofFarHost("api"), 80));
  }

  private List<ProgramFlow> finish() {
    clock.run();
    port.finish();
    return recorded.stream()
        .filter(Measurement::hasProgramFlow)
        .map(Measurement::getProgramFlow)
        .toList();
  }

  @Test
  void sleepingRadioDelaysTheFirstPacketAndOneInItsTailDoesNot() {
    send(0, "", 1);
    send(5_000 * MS, "", 1);
    send(20_000 * MS, "", 1);
    clock.run();

    assertThat(arrivals).containsExactly(332 * MS, 5_072 * MS, 20_332 * MS);
  }

  @Test
  void firstFlowPaysForPromotionAndTailAndTheNextForWhatItAdds() {
    send(0, "", 1);
    send(2_332 * MS, "", 2);

    double exchange = 1.2 * 0.072 + 958 * 8e-6 * (0.43839 + 0.05197);
    List<ProgramFlow> flows = finish();
    assertThat(flows.get(0).getEnergy())
        .isCloseTo(0.26 * 1.21 + exchange + 10 * 1.06, within(1e-9));
    assertThat(flows.get(1).getEnergy()).isCloseTo(exchange + 2 * 1.06, within(1e-9));
  }

  @Test
  void inADeadZonePacketsVanishAndCostNothing() {
    port.cellularCoverage(false);
    send(0, "", 1);

    assertThat(finish())
        .extracting(ProgramFlow::getPacketsUp, ProgramFlow::getDropsUp, ProgramFlow::getEnergy)
        .containsExactly(tuple(1L, 1L, 0.0));
    assertThat(recorded).noneMatch(Measurement::hasTransfer);
  }

  @Test
  void flowsOfALostStationGetNoAnswerAtTheNextWhileCellularOnesGoOn() {
    port.join("a");
    send(0, "a", 1);
    clock.runUntil(1_000 * MS);
    port.leave();
    port.join("b");
    send(1_000 * MS, "a", 1);
    send(1_000 * MS, "b", 2);
    send(1_000 * MS, "", 3);

    assertThat(finish())
        .extracting(it -> it.getStation() + " " + it.getPacketsUp() + " " + it.getPacketsDown())
        .containsExactly("a 2 1", "b 1 1", " 1 1");
  }

  @Test
  void floodIsChargedOnlyForWhatTheLinkCarries() {
    IntStream.range(0, 2_000).forEach(unused -> send(0, "", 1));

    ProgramFlow flow = finish().get(0);
    Transfer transfer = recorded.get(0).getTransfer();
    long carried = 2_000 - flow.getDropsUp();
    assertThat(carried).isBetween(100L, 1_000L);
    assertThat(transfer.getBytesUp()).isEqualTo(958 * carried);
    assertThat(transfer.getSent() - transfer.getStart()).isEqualTo(carried * MS);
  }
}
