package org.hoardlab.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;

class AreaTest {
  private static final long SECOND = 1_000_000_000;

  /** The letter U, 30 m wide, with a notch from x = 10 to 20. */
  private static final PolygonArea U =
      polygon(0, 0, 30, 0, 30, 30, 20, 30, 20, 10, 10, 10, 10, 30, 0, 30);

  @Test
  void walkAcrossAConcavePolygonStaysTwice() {
    assertThat(U.stays(Leg.walking(new Point(-5, 20), new Point(25, 20), 0, 1)))
        .containsExactly(new Stay(5 * SECOND, 15 * SECOND), new Stay(25 * SECOND, Long.MAX_VALUE));
  }

  @Test
  void borderIsInsideButTouchingACornerIsNoStay() {
    assertThat(U.stays(Leg.walking(new Point(-5, 10), new Point(35, 10), 0, 1)))
        .containsExactly(new Stay(5 * SECOND, 35 * SECOND));
    assertThat(U.stays(Leg.walking(new Point(-5, 5), new Point(5, -5), 0, 1))).isEmpty();
    assertThat(U.stays(Leg.standing(new Point(0, 0), 7)))
        .containsExactly(new Stay(7, Long.MAX_VALUE));
  }

  @Property(tries = 300, seed = "1")
  void staysAgreeWithPositions(@ForAll @Size(4) List<@IntRange(min = -10, max = 40) Integer> at) {
    Leg leg = Leg.walking(new Point(at.get(0), at.get(1)), new Point(at.get(2), at.get(3)), 0, 1);
    for (Area area : List.of(U, new Disc(new Point(15.2, 15.1), 12))) {
      List<Stay> stays = area.stays(leg);
      for (long time = 123_456_789; time < 80 * SECOND; time += SECOND) {
        long now = time;
        assertThat(stays.stream().anyMatch(stay -> stay.covers(now)))
            .isEqualTo(area.contains(leg.positionAt(now)));
      }
    }
  }

  @Test
  void polygonThatCrossesItselfIsRefused() {
    assertThatThrownBy(() -> polygon(0, 0, 10, 10, 10, 0, 0, 10))
        .hasMessageContaining("must not cross");
  }

  private static PolygonArea polygon(int... at) {
    return new PolygonArea(
        IntStream.range(0, at.length / 2)
            .mapToObj(i -> new Point(at[2 * i], at[2 * i + 1]))
            .toList());
  }
}
