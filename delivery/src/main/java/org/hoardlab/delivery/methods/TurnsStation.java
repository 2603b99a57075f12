package org.hoardlab.delivery.methods;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Instruction;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;

/** Answers each device's report with its place in a {@link TurnQueue}. */
final class TurnsStation implements StationHalf {
  static final Setting<Duration> SLICE =
      Setting.of(
          "slice",
          SettingType.DURATION,
          "500ms",
          "The airtime after which a device asks whether its turn goes on. A user's page waits for no more.");

  private final Catalog catalog;
  private final TurnQueue turns;
  private final Map<String, Offer> offers = new HashMap<>();

  TurnsStation(StationContext station) {
    catalog = station.catalog();
    turns = new TurnQueue(station.clock(), station.wlan(), station.settings().get(SLICE));
  }

  static void check(Settings settings) {
    if (settings.get(SLICE).toMillis() < 1) {
      throw new IllegalArgumentException("a slice must be 1ms or more");
    }
  }

  @Override
  public Offer offered(String device, Offer offer) {
    offers.put(device, catalog.items(offer));
    return offer;
  }

  @Override
  public Reply answer(Call call) {
    if (ReportsCompletion.isComplete(call)) {
      left(call.getDevice());
      return Reply.acknowledged();
    }
    Lack lack = call.getLack();
    return offerOf(call)
        .map(
            offer ->
                reply(
                    turns.ask(call.getDevice(), Lacks.bytes(lack, offer, catalog), lack.getMode())))
        .orElseGet(Reply.Refusal::new);
  }

  @Override
  public void servedPage(long bytes) {
    turns.makeWay(bytes);
  }

  @Override
  public void left(String device) {
    offers.remove(device);
    turns.remove(device);
  }

  /** The items of the list that a report is about, unless the station knows of none like it. */
  Optional<Offer> offerOf(Call call) {
    return Optional.ofNullable(offers.get(call.getDevice()))
        .filter(offer -> Lacks.fits(call.getLack(), offer));
  }

  /** Takes the device out of the queue until its next report. */
  void skip(String device) {
    turns.remove(device);
  }

  static Reply reply(Instruction instruction) {
    return new Reply.Message(Answer.newBuilder().setInstruction(instruction).build());
  }
}
