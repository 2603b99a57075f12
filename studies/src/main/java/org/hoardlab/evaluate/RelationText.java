package org.hoardlab.evaluate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hoardlab.hoarding.SessionRelation;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Unit;

/**
 * Reads a session relation such as {@code 15min and (hyperlink or 30s)}. A duration holds when the
 * next view comes sooner; "not" binds tightest, then "and", then "or".
 */
public final class RelationText {
  private static final Pattern WORD = Pattern.compile("[()]|[^\\s()]+");
  private static final int MAX_WORDS = 100;

  private final Deque<String> words = new ArrayDeque<>();
  private final Supplier<SessionRelation> hyperlink;

  private RelationText(String text, Supplier<SessionRelation> hyperlink) {
    WORD.matcher(text.toLowerCase(Locale.ROOT)).results().forEach(word -> words.add(word.group()));
    this.hyperlink = hyperlink;
  }

  /**
   * The relation that the text describes.
   *
   * @param hyperlink is asked only if the text names it
   * @throws IllegalArgumentException with a message for the user
   */
  public static SessionRelation parse(String text, Supplier<SessionRelation> hyperlink) {
    RelationText parser = new RelationText(text, hyperlink);
    if (parser.words.size() > MAX_WORDS) {
      throw new IllegalArgumentException("has more than " + MAX_WORDS + " words");
    }
    SessionRelation relation = parser.any();
    if (!parser.words.isEmpty()) {
      throw parser.expected("'and' or 'or'");
    }
    return relation;
  }

  private SessionRelation any() {
    SessionRelation relation = all();
    while (take("or")) {
      relation = relation.or(all());
    }
    return relation;
  }

  private SessionRelation all() {
    SessionRelation relation = one();
    while (take("and")) {
      relation = relation.and(one());
    }
    return relation;
  }

  private SessionRelation one() {
    if (take("not")) {
      return one().not();
    }
    if (take("hyperlink")) {
      return hyperlink.get();
    }
    if (take("(")) {
      SessionRelation inner = any();
      if (!take(")")) {
        throw expected("')'");
      }
      return inner;
    }
    if (words.isEmpty() || !Character.isDigit(words.element().charAt(0))) {
      throw expected("a duration like 15min, 'hyperlink', 'not' or '('");
    }
    String gap = words.remove();
    if (!words.isEmpty() && Unit.TIME.symbols().contains(words.element())) {
      gap += words.remove();
    }
    return SessionRelation.within(Unit.duration(gap));
  }

  private boolean take(String word) {
    return word.equals(words.peek()) && words.remove(word);
  }

  private IllegalArgumentException expected(String what) {
    String found = words.isEmpty() ? "the end" : Problem.quote(words.element());
    return new IllegalArgumentException("expected " + what + " but found " + found);
  }
}
