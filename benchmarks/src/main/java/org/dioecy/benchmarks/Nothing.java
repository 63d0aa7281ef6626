package org.dioecy.benchmarks;

/** The Java program that does nothing. */
final class Nothing {
  private Nothing() {}

  public static void main(String[] arguments) {}
}
