package org.hoardlab.protocol;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hoardlab.geometry.Leg;
import org.hoardlab.protocol.backhaul.Heading;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.protocol.radio.Weight;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/** Turns plain values into messages and back. */
public final class Messages {
  private Messages() {}

  public static List<Weight> toMessage(Map<String, Double> weights) {
    return new TreeMap<>(weights)
        .entrySet().stream()
            .map(
                entry ->
                    Weight.newBuilder().setName(entry.getKey()).setValue(entry.getValue()).build())
            .toList();
  }

  public static Heading toMessage(Leg leg) {
    return Heading.newBuilder()
        .setFromX(leg.from().x())
        .setFromY(leg.from().y())
        .setToX(leg.to().x())
        .setToY(leg.to().y())
        .setDepart(leg.depart())
        .setArrive(leg.arrive())
        .build();
  }

  public static Point place(LoggedSession message) {
    return new Point(message.getX(), message.getY());
  }

  public static Map<String, Double> weights(List<Weight> message) {
    Map<String, Double> weights = new TreeMap<>();
    message.forEach(weight -> weights.put(weight.getName(), weight.getValue()));
    return weights;
  }

  public static Leg leg(Heading message) {
    return new Leg(
        new Point(message.getFromX(), message.getFromY()),
        new Point(message.getToX(), message.getToY()),
        message.getDepart(),
        message.getArrive());
  }

  public static Enquiry enquiry(
      Map<String, Double> mix, Bytes capacity, Map<String, Double> zoneVisits) {
    return Enquiry.newBuilder()
        .addAllMix(toMessage(mix))
        .setCapacity(capacity.count())
        .addAllZones(toMessage(zoneVisits))
        .build();
  }
}
