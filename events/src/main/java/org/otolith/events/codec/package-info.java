/** The binary encoding of messages. It is written out field by field, so it needs no reflection. */
@NullMarked
package org.otolith.events.codec;

import org.jspecify.annotations.NullMarked;
