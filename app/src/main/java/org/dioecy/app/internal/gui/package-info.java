/** The MASON console, around the same model that runs headless. Not API. */
@NullMarked
package org.dioecy.app.internal.gui;

import org.jspecify.annotations.NullMarked;
