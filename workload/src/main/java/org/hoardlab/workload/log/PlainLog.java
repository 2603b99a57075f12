package org.hoardlab.workload.log;

import static org.hoardlab.input.SpreadsheetGuard.guardReversibly;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Point;

/** Writes the plain log format: {@code user,time,url,size}, with time in epoch seconds. */
public final class PlainLog {
  /** The columns that a log may have beyond the first four. */
  public enum Extra {
    EMBEDDED,
    PLACE,
    PROFILE
  }

  private static final List<Extra> LATER_COLUMNS =
      List.of(Extra.EMBEDDED, Extra.PLACE, Extra.PLACE, Extra.PROFILE);
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final CSVPrinter csv;
  private final Set<Extra> extras;

  /** Writes the header. The caller closes {@code out}. */
  public PlainLog(Appendable out, Set<Extra> extras) throws IOException {
    this.csv = new CSVPrinter(out, CSV);
    this.extras = Set.copyOf(extras);
    print("user", "time", "url", "size", "embedded", "x", "y", "profile");
  }

  /** The optional columns, place and profile, that some row of the log needs. */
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
        guardReversibly(user),
        time(view.time()),
        guardReversibly(view.url()),
        view.size().count(),
        view.embedded(),
        place == null ? "" : plain(BigDecimal.valueOf(place.x())),
        place == null ? "" : plain(BigDecimal.valueOf(place.y())),
        extras.contains(Extra.PROFILE) ? guardReversibly(mix(view.mix())) : "");
  }

  private void print(Object... cells) throws IOException {
    for (int i = 0; i < cells.length; i++) {
      if (i < 4 || extras.contains(LATER_COLUMNS.get(i - 4))) {
        csv.print(cells[i]);
      }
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
    StringJoiner text = new StringJoiner("|");
    mix.shares()
        .forEach(
            (name, share) ->
                text.add(share == 1 && !name.contains("=") ? name : name + "=" + share));
    return text.toString();
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
