package org.hoardlab.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.hoardlab.energy.ClosedForm.Demand;
import org.hoardlab.energy.ClosedForm.Hoard;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedFormTest {
  private static Demand withObjects(int embedded) {
    return new Demand(100, Bytes.kilo(20), embedded);
  }

  @ParameterizedTest
  @CsvSource({"0, 32.13", "4, 75.33", "9, 129.33", "14, 183.33"})
  void browsingWithoutAHoardCostsWhatTheThesisSays(int embedded, double joules) {
    assertThat(ClosedForm.THESIS.withoutHoarding(withObjects(embedded)).total())
        .isCloseTo(joules, within(0.005));
  }

  @Test
  void hoardOfEightMegabytesNearlyHalvesIt() {
    Hoard hoard = new Hoard(Bytes.mega(8), 0.7);
    assertThat(ClosedForm.THESIS.withHoarding(withObjects(4), hoard).total())
        .isCloseTo(40.85, within(0.005));
  }

  @Test
  void bestHoardEndsWithTheLastPageThatSavesMoreThanItCosts() {
    // With Zipf 1, page k saves 75.33 J / (k × 9.7876) and costs 0.04533 J: equal at k = 169.8.
    List<Hoard> hoards = ClosedForm.zipfHoards(10_000, Bytes.kilo(20), 1);
    assertThat(ClosedForm.THESIS.best(withObjects(4), hoards).size()).isEqualTo(Bytes.kilo(3_380));
    assertThat(hoards.get(9_999).hitRatio()).isEqualTo(1);
  }
}
