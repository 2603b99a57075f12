package org.hoardlab.emulation.node.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hoardlab.protocol.Pieces;

/**
 * A systematic Reed-Solomon code over GF(256). Each repair piece is the sum of a block's pieces,
 * weighed by one row of a Cauchy matrix. Every square part of such a matrix can be inverted, so any
 * repair pieces make up for as many lost ones. A short piece counts as filled up with zeros.
 */
final class ReedSolomon {
  /** x^8 + x^4 + x^3 + x^2 + 1, as in RFC 5510. */
  private static final int POLYNOMIAL = 0x11d;

  private static final byte[][] PRODUCTS = new byte[256][256];
  private static final int[] INVERSES = new int[256];

  static {
    for (int a = 1; a < 256; a++) {
      for (int b = 1; b < 256; b++) {
        int doubled = (PRODUCTS[a][b >> 1] & 0xff) << 1;
        int product = (doubled > 0xff ? doubled ^ POLYNOMIAL : doubled) ^ (b % 2 == 1 ? a : 0);
        PRODUCTS[a][b] = (byte) product;
        INVERSES[a] = product == 1 ? b : INVERSES[a];
      }
    }
  }

  private ReedSolomon() {}

  /** The repair piece of that number, for a block's pieces by their place in it. */
  static byte[] repair(Map<Integer, byte[]> pieces, int number) {
    byte[] sum = new byte[Pieces.SIZE];
    pieces.forEach((place, piece) -> addMultiple(sum, piece, weight(number, place)));
    return sum;
  }

  /**
   * Rebuilds the pieces at the lost places, in that order.
   *
   * @param pieces all the others, by place
   * @param repairs by number, at least as many as are lost
   */
  static List<byte[]> decode(
      Map<Integer, byte[]> pieces, Map<Integer, byte[]> repairs, List<Integer> lost) {
    // An equation holds what the lost pieces add to a repair piece, and then the weight of each.
    List<byte[]> equations = new ArrayList<>();
    repairs.entrySet().stream()
        .limit(lost.size())
        .forEach(
            repair -> {
              byte[] equation =
                  Arrays.copyOf(repair(pieces, repair.getKey()), Pieces.SIZE + lost.size());
              addMultiple(equation, repair.getValue(), 1);
              for (int i = 0; i < lost.size(); i++) {
                equation[Pieces.SIZE + i] = (byte) weight(repair.getKey(), lost.get(i));
              }
              equations.add(equation);
            });
    // Gauss-Jordan elimination. With a Cauchy matrix, no pivot is zero.
    for (int i = 0; i < lost.size(); i++) {
      byte[] pivot = new byte[Pieces.SIZE + lost.size()];
      addMultiple(pivot, equations.get(i), INVERSES[equations.get(i)[Pieces.SIZE + i] & 0xff]);
      for (byte[] equation : equations) {
        addMultiple(equation, pivot, equation[Pieces.SIZE + i] & 0xff);
      }
      equations.set(i, pivot);
    }
    return equations.stream().map(equation -> Arrays.copyOf(equation, Pieces.SIZE)).toList();
  }

  private static int weight(int repair, int place) {
    return INVERSES[(Pieces.BLOCK + repair) ^ place];
  }

  private static void addMultiple(byte[] sum, byte[] bytes, int factor) {
    byte[] products = PRODUCTS[factor];
    for (int i = 0; i < bytes.length; i++) {
      sum[i] = (byte) (sum[i] ^ products[bytes[i] & 0xff]);
    }
  }
}
