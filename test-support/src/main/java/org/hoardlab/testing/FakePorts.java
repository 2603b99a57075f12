package org.hoardlab.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Caching;
import org.hoardlab.web.Origin;

/** The surroundings of one agent under test: virtual time, and a record of all that it says. */
public final class FakePorts {
  /** A signal that the agent sent. */
  public record Sent(String to, Signal signal) {}

  public final EventQueue clock = new EventQueue();
  public final List<Sent> sent = new ArrayList<>();
  public final List<Measurement> measurements = new ArrayList<>();

  /** The ports of the agent of that name. */
  public Ports of(String name) {
    return new Ports(
        name, clock, (to, signal) -> sent.add(new Sent(to, signal)), measurements::add);
  }

  public void runFor(Duration time) {
    clock.runUntil(clock.now() + time.toNanos());
  }

  /** The signals sent to that agent so far. */
  public List<Signal> sentTo(String agent) {
    return sent.stream().filter(it -> it.to().equals(agent)).map(Sent::signal).toList();
  }

  /**
   * The measurements of one kind, as by {@code Measurement::hasPageLoad, Measurement::getPageLoad}.
   */
  public <T> List<T> recorded(Predicate<Measurement> isKind, Function<Measurement, T> value) {
    return measurements.stream().filter(isKind).map(value).toList();
  }

  /** A web of pages "/0", "/1" and so on, each one document of that size. */
  public static Catalog catalog(int pages, Bytes size) {
    return catalog(Collections.nCopies(pages, size));
  }

  /** The same with a size for each page. */
  public static Catalog catalog(List<Bytes> sizes) {
    return new Catalog(
        IntStream.range(0, sizes.size())
            .mapToObj(
                i ->
                    List.of(
                        new Catalog.Part(
                            "/" + i, sizes.get(i).count(), 0, Origin.PLAIN, Caching.FOR_EVER)))
            .toList(),
        url -> url,
        Catalog.Items.WHOLE_PAGES,
        Optional.empty());
  }
}
