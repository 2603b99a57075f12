package org.hoardlab.workload.log;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.input.SpreadsheetGuard;
import org.hoardlab.units.Point;

/** Writes the plain log format: {@code user,time,url,size}, with time in epoch seconds. */
public final class PlainLog {
  /** The columns that a log may have beyond the first four. */
  public enum Extra {
    EMBEDDED,
    PLACE,
    PROFILE
  }

  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final CSVPrinter csv;
  private final Set<Extra> extras;

  /** Writes the header. The caller closes {@code out}. */
  public PlainLog(Appendable out, Set<Extra> extras) throws IOException {
    this.csv = new CSVPrinter(out, CSV);
    this.extras = Set.copyOf(extras);
    print(List.of("user", "time", "url", "size"), "embedded", "x", "y", "profile");
  }

  /** Of the place and the profile, those that some row of the log has. */
  public static Set<Extra> extrasOf(AccessLog log) {
    Set<Extra> extras = EnumSet.noneOf(Extra.class);
    for (AccessLog.Entry entry : log.entries()) {
      if (entry.view().place() != null) {
        extras.add(Extra.PLACE);
      }
      if (!entry.view().mix().equals(ProfileMix.DEFAULT)) {
        extras.add(Extra.PROFILE);
      }
    }
    return extras;
  }

  public void write(String user, PageView view) throws IOException {
    Point place = view.place();
    print(
        List.of(
            SpreadsheetGuard.guardReversibly(user),
            time(view.time()),
            SpreadsheetGuard.guardReversibly(view.url()),
            view.size().count()),
        view.embedded(),
        place == null ? "" : plain(BigDecimal.valueOf(place.x())),
        place == null ? "" : plain(BigDecimal.valueOf(place.y())),
        extras.contains(Extra.PROFILE) ? SpreadsheetGuard.guardReversibly(mix(view.mix())) : "");
  }

  private void print(List<Object> first, Object embedded, String x, String y, String profile)
      throws IOException {
    for (Object cell : first) {
      csv.print(cell);
    }
    if (extras.contains(Extra.EMBEDDED)) {
      csv.print(embedded);
    }
    if (extras.contains(Extra.PLACE)) {
      csv.print(x);
      csv.print(y);
    }
    if (extras.contains(Extra.PROFILE)) {
      csv.print(profile);
    }
    csv.println();
  }

  private static String time(Instant time) {
    return time.isBefore(Instant.EPOCH)
        ? time.toString()
        : plain(
            BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9)));
  }

  private static String mix(ProfileMix mix) {
    return mix.shares().entrySet().stream()
        .map(
            share ->
                share.getValue() == 1 && share.getKey().indexOf('=') < 0
                    ? share.getKey()
                    : share.getKey() + "=" + share.getValue())
        .collect(Collectors.joining("|"));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
