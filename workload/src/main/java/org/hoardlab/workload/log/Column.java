package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a log's named fields can hold, each with the names it goes by, the most telling first. They
 * are those of spreadsheets, of the W3C format, and of the usual servers, proxies and log shippers.
 */
enum Column {
  /** A {@code host} is mostly the site, and so comes after all that can only be a client. */
  USER(
      "user userid client clientid remotehost clientip remoteaddr remoteip remoteaddress clienthost clientaddr clientaddress cip sourceip sourceaddress srcip idorigh downstreamremoteaddress remote ip ipaddress "
          + Column.FORWARDING
          + " host visitor session sessionid"),
  FORWARDED(Column.FORWARDING),
  TIME(
      "startutc edgestarttimestamp starttime startedat timestamp time datetime ts epoch unixtime timelocal timeiso8601 msec times date"),
  DATE("date day"),
  URL(
      "url uri requesturl requesturi clientrequesturi requestpath urloriginal path clientrequestpath csuristem csuripath csuri page resource requestline request"),
  QUERY("csuriquery uriquery urlquery querystring query args"),
  SIZE(
      "size bytes sizebytes bytessent bodybytessent responsesize responsebytes responsebodybytes responsebodylen downstreamcontentsize edgeresponsebytes sentbytes scbytes contentlength contentsize length"),
  STATUS(
      "status statuscode httpstatus responsestatus responsecode downstreamstatus edgeresponsestatus elbstatuscode scstatus response code"),
  METHOD("method httpmethod requestmethod clientrequestmethod csmethod verb"),
  REFERRER(
      "referrer referer httpreferer httpreferrer requestreferer clientrequestreferer csreferer"),
  TYPE("contenttype senthttpcontenttype sccontenttype edgeresponsecontenttype mimetype mime"),
  EMBEDDED("embedded"),
  X("x"),
  Y("y"),
  PROFILE("profile profiles");

  private static final String FORWARDING =
      "httpcfconnectingip cfconnectingip httpxforwardedfor xforwardedfor csxforwardedfor requestxforwardedfor forwardedfor xff httpxrealip xrealip";
  private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");
  private static final Pattern NOT_OF_THE_RESPONSE =
      Pattern.compile("(?i)(.*\\.)?(request|upstream)\\..*");

  private final String names;

  Column(String names) {
    this.names = names;
  }

  /** A name without what makes no difference: letter case, spaces and punctuation. */
  static String plainName(String cell) {
    return PUNCTUATION.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /**
   * For each plain name, the fields that have it. A nested one, {@code a.b.c}, also goes by {@code
   * b.c} and {@code c}.
   */
  static Map<String, List<Integer>> index(List<String> fields) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      index.computeIfAbsent(plainName(fields.get(i)), name -> new ArrayList<>()).add(i);
    }
    for (int i = 0; i < fields.size(); i++) {
      String field = fields.get(i);
      for (int dot = field.indexOf('.'); dot >= 0; dot = field.indexOf('.', dot + 1)) {
        index.computeIfAbsent(plainName(field.substring(dot)), name -> new ArrayList<>()).add(i);
      }
    }
    return index;
  }

  /** The fields that may hold it, the likeliest first. */
  int[] positionsIn(List<String> fields, Map<String, List<Integer>> index) {
    boolean ofTheResponse = this == SIZE || this == STATUS;
    return Arrays.stream(names.split(" "))
        .flatMap(name -> index.getOrDefault(name, List.of()).stream())
        .distinct()
        .sorted(
            Comparator.comparing(
                at -> ofTheResponse && NOT_OF_THE_RESPONSE.matcher(fields.get(at)).matches()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
