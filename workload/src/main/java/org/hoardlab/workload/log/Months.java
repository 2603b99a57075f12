package org.hoardlab.workload.log;

import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The names of months, as servers abbreviate them in the languages of their hosts. */
final class Months {
  /** English comes first, and wins where an abbreviation means different months. */
  private static final List<List<String>> LANGUAGES =
      """
      january february march april may june july august september october november december
      januar/jänner februar märz/mrz/maerz april mai juni juli august september oktober november dezember
      januari februari maart/mrt april mei juni juli augustus september oktober november desember
      janvier février/fevrier mars avril mai juin juillet août/aout septembre octobre novembre décembre
      enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
      gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
      janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
      styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik/paz listopad grudzień
      leden únor březen duben květen čen/čvn čec/čvc srpen září říjen listopad prosinec
      január február március április május június július augusztus szeptember október november december
      tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu
      ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
      января февраля марта апреля мая/май июня июля августа сентября октября ноября декабря
      """
          .lines()
          .map(line -> List.of(line.split(" ", -1)))
          .toList();

  private Months() {}

  /** From 1 to 12, for a name or its beginning. */
  static int number(String text) {
    String start = text.toLowerCase(Locale.ROOT);
    for (List<String> language : LANGUAGES) {
      int[] months =
          IntStream.range(0, 12)
              .filter(i -> ("/" + language.get(i)).contains("/" + start))
              .toArray();
      if (months.length == 1) {
        return months[0] + 1;
      }
    }
    throw new DateTimeException("no such month");
  }
}
