package org.dioecy.benchmarks;

/** The Java program that does nothing. */
final class EmptyProgram {
  private EmptyProgram() {}

  public static void main(String[] arguments) {}
}
