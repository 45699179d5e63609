/** Format version 1. docs/schema.md says what each column holds. */
export const initial = `
CREATE TABLE inputs (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  url TEXT NOT NULL DEFAULT '',
  origin TEXT NOT NULL DEFAULT 'live',
  imported_at INTEGER,
  first_at INTEGER,
  last_at INTEGER,
  alive_at INTEGER,
  seconds_from INTEGER,
  run INTEGER NOT NULL DEFAULT 0,
  watched_ms INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE facts (
  id INTEGER PRIMARY KEY,
  input INTEGER NOT NULL,
  name TEXT NOT NULL,
  at INTEGER NOT NULL,
  run INTEGER NOT NULL,
  value TEXT NOT NULL
) STRICT;
CREATE INDEX facts_by_time ON facts (input, name, at);

CREATE TABLE bodies (
  id INTEGER PRIMARY KEY,
  hash INTEGER NOT NULL,
  bytes BLOB NOT NULL
) STRICT;
CREATE INDEX bodies_by_hash ON bodies (hash);

CREATE TABLE body_uses (
  body INTEGER PRIMARY KEY,
  uses INTEGER NOT NULL
) STRICT;
CREATE TRIGGER body_unused AFTER UPDATE ON body_uses WHEN new.uses = 0 BEGIN
  DELETE FROM bodies WHERE id = new.body;
  DELETE FROM body_uses WHERE body = new.body;
END;

CREATE TABLE slots (
  id INTEGER PRIMARY KEY,
  input INTEGER NOT NULL,
  key TEXT NOT NULL,
  pid INTEGER NOT NULL,
  UNIQUE (input, key)
) STRICT;

CREATE TABLE sections (
  slot INTEGER NOT NULL,
  at INTEGER NOT NULL,
  run INTEGER NOT NULL,
  state INTEGER NOT NULL,
  body INTEGER NOT NULL,
  stamp BLOB NOT NULL,
  PRIMARY KEY (slot, at)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER section_added AFTER INSERT ON sections BEGIN
  INSERT INTO body_uses VALUES (new.body, 1) ON CONFLICT DO UPDATE SET uses = uses + 1;
END;
CREATE TRIGGER section_removed AFTER DELETE ON sections BEGIN
  UPDATE body_uses SET uses = uses - 1 WHERE body = old.body;
END;

CREATE TABLE known_sections (
  input INTEGER NOT NULL,
  place TEXT NOT NULL,
  pid INTEGER NOT NULL,
  bytes BLOB NOT NULL,
  UNIQUE (input, place)
) STRICT;

CREATE TABLE changes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  input INTEGER NOT NULL,
  at INTEGER NOT NULL,
  table_name TEXT NOT NULL,
  pid INTEGER NOT NULL,
  lane TEXT NOT NULL,
  table_id INTEGER NOT NULL,
  extension INTEGER,
  from_version INTEGER,
  to_version INTEGER,
  routine INTEGER NOT NULL,
  services TEXT NOT NULL,
  decoding TEXT NOT NULL,
  summary TEXT NOT NULL,
  search TEXT NOT NULL
) STRICT;
CREATE INDEX changes_by_input ON changes (input, at, routine, lane, table_name, pid);
CREATE INDEX changes_by_time ON changes (at);

CREATE TABLE change_sections (
  change INTEGER NOT NULL REFERENCES changes ON DELETE CASCADE,
  side INTEGER NOT NULL,
  position INTEGER NOT NULL,
  body INTEGER NOT NULL,
  stamp BLOB NOT NULL,
  PRIMARY KEY (change, side, position)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER change_section_added AFTER INSERT ON change_sections BEGIN
  INSERT INTO body_uses VALUES (new.body, 1) ON CONFLICT DO UPDATE SET uses = uses + 1;
END;
CREATE TRIGGER change_section_removed AFTER DELETE ON change_sections BEGIN
  UPDATE body_uses SET uses = uses - 1 WHERE body = old.body;
END;

CREATE TABLE alarms (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  input TEXT,
  rule TEXT NOT NULL,
  severity TEXT NOT NULL,
  raised_at INTEGER NOT NULL,
  cleared_at INTEGER,
  record TEXT NOT NULL
) STRICT;
CREATE INDEX alarms_by_input ON alarms (input, raised_at, cleared_at, severity);
CREATE INDEX alarms_by_time ON alarms (raised_at, cleared_at);
CREATE INDEX alarms_open ON alarms (raised_at) WHERE cleared_at IS NULL;

CREATE TABLE baselines (
  id INTEGER PRIMARY KEY,
  input TEXT NOT NULL,
  marked_at INTEGER NOT NULL,
  record TEXT NOT NULL
) STRICT;
CREATE INDEX baselines_by_input ON baselines (input, marked_at);

CREATE TABLE receivers (
  name TEXT PRIMARY KEY,
  seen_alarm INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE announced (
  receiver TEXT NOT NULL,
  alarm INTEGER NOT NULL,
  severity TEXT NOT NULL,
  PRIMARY KEY (receiver, alarm)
) STRICT, WITHOUT ROWID;

CREATE TABLE outbox (
  id INTEGER PRIMARY KEY,
  receiver TEXT NOT NULL,
  uuid TEXT NOT NULL UNIQUE,
  notice TEXT NOT NULL
) STRICT;

CREATE TABLE audit (
  id INTEGER PRIMARY KEY,
  at INTEGER NOT NULL,
  record TEXT NOT NULL
) STRICT;
CREATE INDEX audit_by_time ON audit (at);

CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO series VALUES (0, '#at'), (1, '#run'), (2, '#duration');

CREATE TABLE recent_samples (
  input INTEGER NOT NULL,
  at INTEGER NOT NULL,
  run INTEGER NOT NULL,
  duration_ms INTEGER NOT NULL,
  series TEXT NOT NULL
) STRICT;

CREATE TABLE seconds (
  input INTEGER NOT NULL,
  at INTEGER NOT NULL,
  samples INTEGER NOT NULL,
  data BLOB NOT NULL,
  UNIQUE (input, at)
) STRICT;

CREATE TABLE rollups (
  input INTEGER NOT NULL,
  span_ms INTEGER NOT NULL,
  at INTEGER NOT NULL,
  data BLOB NOT NULL,
  UNIQUE (input, span_ms, at)
) STRICT;
`
