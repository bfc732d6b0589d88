-- A store that release 1.0.0 wrote, from pg_dump --inserts --no-owner --no-privileges.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.almanac_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.facts (
    fact_id bigint NOT NULL,
    revision bigint NOT NULL,
    retraction integer NOT NULL,
    type text NOT NULL,
    occurs text NOT NULL,
    subject text NOT NULL,
    kind text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.revisions (
    revision bigint NOT NULL,
    recorded_at text NOT NULL,
    author text NOT NULL,
    reason text NOT NULL,
    request_id text,
    request_digest text NOT NULL
);
INSERT INTO public.almanac_schema_history VALUES (1, '1', 'journal', 'SQL', 'V1__journal.sql', -1881257152, 'postgres', '2026-12-21 02:49:17.655528', 55, true);
INSERT INTO public.facts VALUES (1, 1, 0, 'price', '2025-04-04', 'NDX', 'index_close', '17000.00');
INSERT INTO public.facts VALUES (2, 2, 0, 'price', '2025-04-04', 'NDX', 'index_close', '17397.70');
INSERT INTO public.facts VALUES (3, 3, 0, 'price', '2025-04-04', 'NQM2025', 'reference', '17539.00');
INSERT INTO public.facts VALUES (4, 4, 0, 'closure', '2027-01-14', 'Storm', 'closure', '');
INSERT INTO public.facts VALUES (5, 5, 0, 'closure', '2027-01-15', 'Outage', 'early_close', '11:00');
INSERT INTO public.facts VALUES (6, 6, 1, 'closure', '2027-01-15', 'Outage', 'early_close', '11:00');
INSERT INTO public.facts VALUES (7, 7, 0, 'event', '2025-04-07T14:00:00Z', 'NQ', 'limit_offered', '');
INSERT INTO public.facts VALUES (8, 8, 0, 'lead_month', '2026-12-14', 'NQ', '', '2027-03');
INSERT INTO public.revisions VALUES (1, '2026-12-21T02:49:23.577117Z', 'ops', 'Mistyped', 'first', '578b6136030a0658');
INSERT INTO public.revisions VALUES (2, '2026-12-21T02:49:24.700739Z', 'ops', 'Corrected', '9bd377a2-d601-4e2c-9429-97cf449605a5', '7a42134efab5dd2a');
INSERT INTO public.revisions VALUES (3, '2026-12-21T02:49:25.724687Z', 'ops', '', 'e137da1a-b964-49d6-a64a-d96745bd72e7', '66383fa128dc6ab7');
INSERT INTO public.revisions VALUES (4, '2026-12-21T02:49:26.823190Z', 'ops', 'Storm', 'a24c206b-30e3-43fe-88ff-a0109380d375', '7006e49957f75435');
INSERT INTO public.revisions VALUES (5, '2026-12-21T02:49:27.969907Z', 'ops', 'Outage', '7d956923-2643-498c-8918-f4241ab188fe', '84b0e660420916ca');
INSERT INTO public.revisions VALUES (6, '2026-12-21T02:49:29.284681Z', 'ops', 'Withdrawn', 'a2b8e501-a0f5-4624-a7e0-be9165692e6d', '9fb9d22302173979');
INSERT INTO public.revisions VALUES (7, '2026-12-21T02:49:30.193464Z', 'ops', '', '1c9b0d6a-564e-4b89-a9db-bf285f12f565', 'ba0a2fe2e17af2d0');
INSERT INTO public.revisions VALUES (8, '2026-12-21T02:49:31.205931Z', 'ops', '', '35497b0f-df49-4829-8f75-efedebca6087', '557728354bf51367');
ALTER TABLE ONLY public.almanac_schema_history
    ADD CONSTRAINT almanac_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.facts
    ADD CONSTRAINT facts_pkey PRIMARY KEY (fact_id);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (revision);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_request_id_key UNIQUE (request_id);
CREATE INDEX almanac_schema_history_s_idx ON public.almanac_schema_history USING btree (success);
ALTER TABLE ONLY public.facts
    ADD CONSTRAINT facts_revision_fkey FOREIGN KEY (revision) REFERENCES public.revisions(revision);
