/** Settings read from YAML, with the place of every value kept for error messages. */
@NullMarked
package org.otolith.core.settings;

import org.jspecify.annotations.NullMarked;
