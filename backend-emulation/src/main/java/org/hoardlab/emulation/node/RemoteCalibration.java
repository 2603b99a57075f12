package org.hoardlab.emulation.node;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Wifi;
import org.hoardlab.link.WifiStandard;
import org.hoardlab.link.calibration.Calibration;
import org.hoardlab.link.calibration.CalibrationResult;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Rate;

/** Encodes a calibration as a query to a node, and the results as that node's response. */
public final class RemoteCalibration {
  private RemoteCalibration() {}

  public static Query.Builder query(LinkProfile profile, boolean netem, int runs, long seed) {
    Query.Calibrate.Builder query = Query.Calibrate.newBuilder();
    profile.wifi().ifPresent(wifi -> query.setWifi(wifi.standard().name()));
    return Query.newBuilder()
        .setCalibrate(
            query
                .setNetem(netem)
                .setRuns(runs)
                .setSeed(seed)
                .setDown(profile.down().bitsPerSecond())
                .setUp(profile.up().bitsPerSecond())
                .setRoundTrip(profile.roundTrip().toNanos())
                .setJitter(profile.jitter().toNanos())
                .setLoss(profile.loss())
                .setHalfDuplex(profile.halfDuplex()));
  }

  public static List<CalibrationResult> results(Response response) {
    return response.getCalibrationList().stream()
        .map(
            it ->
                new CalibrationResult(
                    new CalibrationResult.Quantity(
                        it.getName(), it.getUnit(), it.hasConfigured() ? it.getConfigured() : null),
                    it.getModel(),
                    it.getMeasured()))
        .toList();
  }

  static Response.Builder answer(Query.Calibrate query) throws IOException, InterruptedException {
    Duration roundTrip = Duration.ofNanos(query.getRoundTrip());
    LinkProfile.Builder builder =
        query.hasWifi()
            ? LinkProfile.builder(new Wifi(WifiStandard.valueOf(query.getWifi())), roundTrip)
            : LinkProfile.builder(new Rate(query.getDown()), new Rate(query.getUp()), roundTrip);
    LinkProfile profile =
        builder
            .jitter(Duration.ofNanos(query.getJitter()))
            .loss(query.getLoss())
            .halfDuplex(query.getHalfDuplex())
            .build();
    Response.Builder response = Response.newBuilder();
    try (Shaper shaper = Node.shaper(query.getNetem(), ScenarioTime.steady(1))) {
      for (CalibrationResult result :
          new Calibration(shaper, query.getRuns(), new Seed(query.getSeed())).measure(profile)) {
        Response.CalibrationRow.Builder sent =
            response
                .addCalibrationBuilder()
                .setName(result.quantity().name())
                .setUnit(result.quantity().unit())
                .setModel(result.model())
                .setMeasured(result.measured());
        Optional.ofNullable(result.quantity().configured()).ifPresent(sent::setConfigured);
      }
      return response.setLag(shaper.lag().getValueAtPercentile(99));
    }
  }
}
