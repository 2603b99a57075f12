package org.hoardlab.energy;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;

/**
 * The energy model of §6 of Bürklen 2007. Time is bytes over rate, so there is no waiting, no
 * header, no promotion and no tail.
 */
public record ClosedForm(PowerModel power, LinkProfile cellular, LinkProfile wlan) {
  /** Table 6.1. */
  public static final ClosedForm THESIS =
      new ClosedForm(PowerModel.LINEAR, LinkProfiles.UMTS, LinkProfiles.WLAN);

  /** The size of a GET, and of an entry in the log. */
  private static final int MESSAGE = 320;

  /**
   * What a user asks for.
   *
   * @param pageSize with the embedded objects
   * @param embedded objects in each page, each of which takes a GET
   */
  public record Demand(long pages, Bytes pageSize, double embedded) {}

  /** A hoard that is loaded in full, and the share of the pages that it then serves. */
  public record Hoard(Bytes size, double hitRatio) {
    public Hoard {
      if (!(hitRatio >= 0 && hitRatio <= 1)) {
        throw new IllegalArgumentException("a hit ratio must be from 0 to 1");
      }
    }
  }

  /** Eq. 6.1 to 6.3: what one radio spends on that many bytes. */
  public static Energy of(RadioPower radio, LinkProfile link, double bytesUp, double bytesDown) {
    return new Energy(
        joules(radio.sendingWatts(), radio.joulesPerMegabitUp(), link.up(), bytesUp),
        joules(radio.receivingWatts(), radio.joulesPerMegabitDown(), link.down(), bytesDown),
        0,
        0,
        0);
  }

  /** §6.3. */
  public Energy withoutHoarding(Demand demand) {
    return overCellular(demand, (double) demand.pages);
  }

  /** §6.2: the log goes up and the hoard comes down over WLAN, and the misses are fetched. */
  public Energy withHoarding(Demand demand, Hoard hoard) {
    return of(power.wlan(), wlan, (double) demand.pages * MESSAGE, (double) hoard.size.count())
        .plus(overCellular(demand, demand.pages * (1 - hoard.hitRatio)));
  }

  /** The hoard that takes least energy, and the smallest of several that take the same. */
  public Hoard best(Demand demand, List<Hoard> hoards) {
    return Collections.min(
        hoards,
        Comparator.comparingDouble((Hoard hoard) -> withHoarding(demand, hoard).total())
            .thenComparing(Hoard::size));
  }

  /** The best hoard of each size from one page to all, if their popularity follows Zipf's law. */
  public static List<Hoard> zipfHoards(int webPages, Bytes pageSize, double exponent) {
    double[] mass =
        IntStream.rangeClosed(1, webPages).mapToDouble(r -> StrictMath.pow(r, -exponent)).toArray();
    for (int i = 1; i < webPages; i++) {
      mass[i] += mass[i - 1];
    }
    return IntStream.range(0, webPages)
        .mapToObj(
            i -> new Hoard(new Bytes((i + 1) * pageSize.count()), mass[i] / mass[webPages - 1]))
        .toList();
  }

  private Energy overCellular(Demand demand, double pages) {
    double requests = pages * (demand.embedded + 1);
    return of(power.cellular(), cellular, requests * MESSAGE, pages * demand.pageSize.count());
  }

  private static double joules(double watts, double perMegabit, Rate rate, double bytes) {
    return 8 * bytes * (watts / rate.bitsPerSecond() + perMegabit / 1e6);
  }
}
