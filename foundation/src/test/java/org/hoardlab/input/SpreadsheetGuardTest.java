package org.hoardlab.input;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetGuardTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-2+3", "@SUM(A1)", "\tx", "\rx", "  =1"})
  void formulaGetsAnApostrophe(String formula) {
    assertThat(SpreadsheetGuard.guard(formula)).isEqualTo("'" + formula);
    assertThat(SpreadsheetGuard.guardReversibly(formula)).isEqualTo("'" + formula);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1.5", "a=b", "'=1", "/page"})
  void otherTextInResultsIsUnchanged(String text) {
    assertThat(SpreadsheetGuard.guard(text)).isEqualTo(text);
  }

  @Property(seed = "1", tries = 300)
  void reversibleGuardIsUndoneExactly(
      @ForAll @Chars({'\'', '=', '-', ' ', '\t', '1'}) String text) {
    assertThat(SpreadsheetGuard.unguard(SpreadsheetGuard.guardReversibly(text))).isEqualTo(text);
  }
}
