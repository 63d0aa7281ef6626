/**
 * The analytic theory: how worms are spread over hosts, how they mate and how many eggs they lay.
 * Start at {@link org.dioecy.model.Reproduction}.
 */
@NullMarked
package org.dioecy.model;

import org.jspecify.annotations.NullMarked;
