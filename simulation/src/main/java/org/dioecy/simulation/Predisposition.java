package org.dioecy.simulation;

/**
 * A host's lifelong rates of infection, each with mean 1 over hosts.
 *
 * @param toFemales u, which scales the arrival of females
 * @param toMales v, which scales the arrival of males
 */
public record Predisposition(double toFemales, double toMales) {}
