package io.millrace.nodes.schedule;

import com.cronutils.model.field.CronFieldName;
import com.cronutils.model.field.constraint.FieldConstraintsBuilder;
import com.cronutils.model.field.expression.Between;
import com.cronutils.model.field.expression.Every;
import com.cronutils.model.field.expression.FieldExpression;
import com.cronutils.model.field.expression.On;
import com.cronutils.parser.FieldParser;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The six fields of a cron expression, in their order, and how each is read. */
enum CronField {
  SECOND(CronFieldName.SECOND, 0, 59, ""),
  MINUTE(CronFieldName.MINUTE, 0, 59, ""),
  HOUR(CronFieldName.HOUR, 0, 23, ""),
  DAY_OF_MONTH(CronFieldName.DAY_OF_MONTH, 1, 31, ""),
  MONTH(CronFieldName.MONTH, 1, 12, " or JAN to DEC"),
  DAY_OF_WEEK(CronFieldName.DAY_OF_WEEK, 0, 7, " or SUN to SAT");

  /** The library overlooks trailing text and knows other dialects' letters, so this goes first. */
  private static final Pattern TERM =
      Pattern.compile("(\\*|(\\d{1,2}|[A-Z]{3})(-(\\d{1,2}|[A-Z]{3}))?)(/\\d{1,2})?");

  private static final int DAYS_IN_WEEK = 7;

  private final CronFieldName libraryName;
  private final int least;
  private final int most;
  private final String names;

  CronField(CronFieldName libraryName, int least, int most, String names) {
    this.libraryName = libraryName;
    this.least = least;
    this.most = most;
    this.names = names;
  }

  /** The values that the text stands for, with Sunday as 0. */
  BitSet parse(String text) {
    boolean isDay = this == DAY_OF_MONTH || this == DAY_OF_WEEK;
    String terms = isDay && text.equals("?") ? "*" : text.toUpperCase(Locale.ROOT);
    FieldParser parser =
        new FieldParser(
            FieldConstraintsBuilder.instance().forField(libraryName).createConstraintsInstance());
    BitSet values = new BitSet();
    for (String term : terms.split(",", -1)) {
      if (!TERM.matcher(term).matches()) {
        throw refusal(text, null);
      }
      try {
        add(parser.parse(term), values);
      } catch (IllegalArgumentException unreadable) {
        throw refusal(text, unreadable);
      }
    }
    return values;
  }

  private void add(FieldExpression term, BitSet values) {
    int step = term instanceof Every every ? every.getPeriod().getValue() : 1;
    FieldExpression range = term instanceof Every every ? every.getExpression() : term;
    int from = least;
    int to = least + cycle() - 1;
    if (range instanceof Between between) {
      from = (Integer) between.getFrom().getValue();
      to = (Integer) between.getTo().getValue();
    } else if (range instanceof On on) {
      from = on.getTime().getValue();
      to = term instanceof Every ? to : from;
    }
    if (Math.min(from, to) < least || Math.max(from, to) > most || step < 1 || step > cycle()) {
      throw new IllegalArgumentException("out of range");
    }
    // A range such as 22-2 or FRI-MON goes round.
    int end = to < from ? to + cycle() : to;
    for (int value = from; value <= end; value += step) {
      values.set(least + (value - least) % cycle());
    }
  }

  private int cycle() {
    return this == DAY_OF_WEEK ? DAYS_IN_WEEK : most - least + 1;
  }

  private IllegalArgumentException refusal(String text, @Nullable Exception cause) {
    return new IllegalArgumentException(
        ("Cron expression has '%s' for the %s, which takes %d to %d%s, *, lists (a,b), ranges (a-b)"
                + " and steps (*/n) of at most %d")
            .formatted(
                text,
                name().toLowerCase(Locale.ROOT).replace('_', ' '),
                least,
                most,
                names,
                cycle()),
        cause);
  }
}
