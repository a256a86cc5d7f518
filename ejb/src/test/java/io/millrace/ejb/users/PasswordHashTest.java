package io.millrace.ejb.users;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PasswordHashTest {
  @Test
  void isSaltedAndSlowAndMatchesHoweverAnAccentIsTyped() {
    String hash = PasswordHash.of("caf\u00e9 au lait");

    assertThat(hash)
        .startsWith("pbkdf2-sha512:210000:")
        .isNotEqualTo(PasswordHash.of("caf\u00e9 au lait"));
    assertThat(PasswordHash.matches("cafe\u0301 au lait", hash)).isTrue();
    assertThat(PasswordHash.matches("cafe au lait", hash)).isFalse();
    assertThat(PasswordHash.matches("", PasswordHash.NOBODY)).isFalse();
  }
}
