package org.hoardlab.workload.log;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The columns of a CSV or TSV log, each with the names it goes by, the most telling first. */
enum Column {
  USER(
      "user userid client clientid host remotehost clientip remoteaddr ip ipaddress cip visitor session sessionid"),
  TIME("timestamp time datetime ts epoch unixtime timelocal times date"),
  DATE("date day"),
  URL("url uri requesturl requesturi path csuristem page resource request"),
  SIZE(
      "size bytes sizebytes bytessent bodybytessent responsesize responsebytes scbytes contentlength contentsize length"),
  STATUS("status statuscode httpstatus responsecode scstatus response code"),
  METHOD("method httpmethod requestmethod csmethod verb"),
  REFERRER("referrer referer httpreferer csreferer"),
  TYPE("contenttype mimetype mime"),
  EMBEDDED("embedded"),
  X("x"),
  Y("y"),
  PROFILE("profile profiles");

  private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");

  private final String names;

  Column(String names) {
    this.names = names;
  }

  /** A header's cell without what makes no difference: letter case, spaces and punctuation. */
  static String plainName(String cell) {
    return PUNCTUATION.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Its position among a header's plain names, or -1. */
  int positionIn(List<String> plain) {
    return Arrays.stream(names.split(" "))
        .mapToInt(plain::indexOf)
        .filter(at -> at >= 0)
        .findFirst()
        .orElse(-1);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
