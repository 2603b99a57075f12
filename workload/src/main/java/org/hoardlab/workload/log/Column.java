package org.hoardlab.workload.log;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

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

  private final String names;

  Column(String names) {
    this.names = names;
  }

  /** Its position in a header, or -1. Letter case, spaces and punctuation make no difference. */
  int positionIn(List<String> header) {
    List<String> plain =
        header.stream()
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""))
            .toList();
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
