package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The kinds of data that a log's named fields can hold, each with its usual field names, the least
 * ambiguous first. The names come from spreadsheets, the W3C format, and the usual servers, proxies
 * and log shippers.
 */
enum Column {
  /**
   * A field called {@code host} usually names the server, so it ranks after all names that can only
   * mean the client.
   */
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
  private static final Pattern OF_ANOTHER_MESSAGE =
      Pattern.compile(
          "(?i)(?:^|\\.)request\\.|upstream|backend|origin(?!al)|(server|target).?status");

  /** The words that make up other names for the size of a response. */
  private static final Pattern OF_A_SIZE =
      Pattern.compile(
          "(?!.*(req|head|rec|upstream|origin))(?=.*(resp|sent|body|bytesout)).*(size|bytes|length|len|bytesout)");

  private final String names;

  Column(String names) {
    this.names = names;
  }

  /**
   * Whether a size or status field with this name describes another message than the response to
   * the client.
   */
  static boolean isOfAnotherMessage(String field) {
    return OF_ANOTHER_MESSAGE.matcher(field).find();
  }

  /**
   * For each column, the fields whose names match it, the likeliest first. A nested field {@code
   * a.b.c} also matches as {@code b.c} and {@code c}.
   */
  static Map<Column, List<Integer>> positionsIn(List<String> fields) {
    Map<String, List<Integer>> index = new HashMap<>();
    List<String> plain = fields.stream().map(Column::plainName).toList();
    for (int i = 0; i < fields.size(); i++) {
      index.computeIfAbsent(plain.get(i), name -> new ArrayList<>()).add(i);
    }
    for (int i = 0; i < fields.size(); i++) {
      String field = fields.get(i);
      for (int dot = field.indexOf('.'); dot >= 0; dot = field.indexOf('.', dot + 1)) {
        index.computeIfAbsent(plainName(field.substring(dot)), name -> new ArrayList<>()).add(i);
      }
    }
    Map<Column, List<Integer>> positions = new EnumMap<>(Column.class);
    for (Column column : values()) {
      Stream<String> worded =
          plain.stream().filter(it -> column == SIZE && OF_A_SIZE.matcher(it).matches());
      Stream<Integer> found =
          Stream.concat(Stream.of(column.names.split(" ")), worded)
              .flatMap(name -> index.getOrDefault(name, List.of()).stream());
      Comparator<Integer> ownFirst = Comparator.comparing(at -> isOfAnotherMessage(fields.get(at)));
      positions.put(column, (column == SIZE ? found.sorted(ownFirst) : found).toList());
    }
    return positions;
  }

  /** Normalises a name: lower case, without spaces and punctuation. */
  private static String plainName(String cell) {
    return PUNCTUATION.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
