package org.hoardlab.workload.web;

import java.util.List;
import java.util.stream.Stream;

/** What a generated page is about: a name and the words that go with it. */
record Topic(String name, List<String> words) {
  static final List<Topic> ALL =
      Stream.of(
              "history castle fortress medieval siege ruins dynasty monument archive knight chronicle",
              "food restaurant bakery menu cheese dinner recipe spices tavern dessert breakfast",
              "transport railway timetable ticket platform ferry tramway airport parking shuttle bicycle",
              "music concert orchestra jazz choir opera festival piano guitar melody recital",
              "nature forest river meadow waterfall wildlife garden valley trail orchard lake",
              "shopping market boutique souvenir bargain antiques jewellery arcade fashion bookshop crafts",
              "sport stadium football tennis marathon swimming climbing rowing league skating trophy",
              "painting gallery portrait canvas exhibition sculpture fresco studio sketch mosaic artist",
              "lodging hotel hostel campsite booking suite guesthouse apartment reception cottage balcony",
              "science laboratory planetarium fossil telescope physics robot mineral lecture invention chemistry",
              "services pharmacy hospital police library embassy laundry bank council dentist postage",
              "theatre cinema comedy ballet premiere actor drama cabaret puppet matinee rehearsal")
          .map(line -> List.of(line.split(" ")))
          .map(words -> new Topic(words.get(0), words.subList(1, words.size())))
          .toList();

  /** A word picked by any number. */
  String word(int number) {
    return words.get(number % words.size());
  }
}
