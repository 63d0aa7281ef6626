package org.dioecy.simulation;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * A run's named random streams. Seed, point, replicate and name are hashed, so no two runs share
 * one.
 */
final class Streams {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final long seed;
  private final long point;
  private final long replicate;
  private final Map<String, UniformRandomProvider> open = new HashMap<>();

  Streams(long seed, long point, long replicate) {
    this.seed = seed;
    this.point = point;
    this.replicate = replicate;
  }

  /** Has every stream begin again. */
  void restart() {
    open.clear();
  }

  UniformRandomProvider get(String name) {
    return open.computeIfAbsent(
        name, n -> new XoShiRo256PlusPlus(key(n, 1), key(n, 2), key(n, 3), key(n, 4)));
  }

  long key(String name, int word) {
    long key = hash(hash(hash(word, seed), point), replicate);
    for (int i = 0; i < name.length(); i++) {
      key = hash(key, name.charAt(i));
    }
    return key;
  }

  /** Returns a uniform number that depends on the key alone, for traits that need not be stored. */
  static double uniform(long key) {
    return ((key >>> 12) + 0.5) * 0x1p-52;
  }

  static long hash(long key, long value) {
    return mix(mix(key + GOLDEN) ^ value);
  }

  /** Stafford's variant 13 of the 64-bit MurmurHash3 finalizer. */
  private static long mix(long bits) {
    long x = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
    return x ^ (x >>> 31);
  }
}
