--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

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

--
-- Name: almanac_schema_history; Type: TABLE; Schema: public; Owner: -
--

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


--
-- Name: facts; Type: TABLE; Schema: public; Owner: -
--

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


--
-- Name: revisions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.revisions (
    revision bigint NOT NULL,
    recorded_at text NOT NULL,
    author text NOT NULL,
    reason text NOT NULL,
    request_id text,
    request_digest text NOT NULL,
    undoes bigint
);


--
-- Data for Name: almanac_schema_history; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.almanac_schema_history VALUES (1, '1', 'journal', 'SQL', 'V1__journal.sql', -1881257152, 'postgres', '2026-12-24 11:24:59.425578', 23, true);
INSERT INTO public.almanac_schema_history VALUES (2, '2', 'listings', 'SQL', 'V2__listings.sql', -1683030654, 'postgres', '2026-12-24 11:24:59.505647', 2, true);
INSERT INTO public.almanac_schema_history VALUES (3, '3', 'statements', 'SQL', 'V3__statements.sql', 960280304, 'postgres', '2026-12-24 11:24:59.521994', 2, true);


--
-- Data for Name: facts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.facts VALUES (1, 1, 0, 'price', '2026-12-18', 'NDX', 'index_close', '25000.00 confirmed');
INSERT INTO public.facts VALUES (2, 2, 0, 'closure', '2027-01-14', 'Storm', 'closure', '');
INSERT INTO public.facts VALUES (3, 3, 0, 'event', '2025-04-07T14:00:00Z', 'NQ', 'limit_offered', '');
INSERT INTO public.facts VALUES (4, 4, 0, 'lead_month', '2026-12-14', 'NQ', '', '2027-03');
INSERT INTO public.facts VALUES (5, 5, 0, 'price', '2026-12-18', 'NQH2027', 'settlement', '25200.00');
INSERT INTO public.facts VALUES (6, 5, 0, 'price', '2026-12-18', 'NQH2027', 'reference', '25200.00');
INSERT INTO public.facts VALUES (7, 5, 0, 'band', '2026-12-21', 'NQH2027', '', '23450.00 26950.00');
INSERT INTO public.facts VALUES (8, 5, 0, 'statement', '2026-12-21', 'NQH2027', 'whole', 'future 2026-12-21 1 1 1lbaknv4ccrli 0 ,3000,24,0.25,:0=101');
INSERT INTO public.facts VALUES (9, 5, 0, 'statement', '2026-12-21', 'Q4AZ2026', 'whole', 'series 2026-12-21 6 1 -1ud112dwaftpu 0 ,3000,,,18:4980000=201 1=1 19999=1 1=1 19999=1 1=1');
INSERT INTO public.facts VALUES (10, 5, 0, 'definitions', '2026-12-21', 'NQ', '', '');
INSERT INTO public.facts VALUES (11, 6, 0, 'statement', '2026-12-22', 'Q4AZ2026', 'whole', 'series 2026-12-22 8 1 1tfx83qhi4ef3 -1ud112dwaftpu ,3000,,,18:5040000=207 1=1');
INSERT INTO public.facts VALUES (12, 6, 0, 'definitions', '2026-12-22', 'NQ', '', '');
INSERT INTO public.facts VALUES (13, 7, 0, 'listing', '2026-12-22', 'Q4AZ2026', 'listed', 'series');
INSERT INTO public.facts VALUES (14, 7, 0, 'strikes', '2026-12-22', 'Q4AZ2026', 'added', '25005');
INSERT INTO public.facts VALUES (15, 8, 0, 'listing', '2026-09-01', 'EW3M2027', 'listed', 'series 2027-06-17');
INSERT INTO public.facts VALUES (16, 9, 0, 'strikes', '2026-12-22', 'Q4AZ2026', 'removed', '24900');
INSERT INTO public.facts VALUES (17, 10, 1, 'strikes', '2026-12-22', 'Q4AZ2026', 'removed', '24900');


--
-- Data for Name: revisions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.revisions VALUES (1, '2026-12-24T11:25:01.822365Z', 'ops', '', 'first', '3ad55f880bcb6c9b', NULL);
INSERT INTO public.revisions VALUES (2, '2026-12-24T11:25:03.268409Z', 'ops', 'Storm', 'aeba74aa-f28e-4a64-9b29-e6c16b4dd2e5', '7006e49957f75435', NULL);
INSERT INTO public.revisions VALUES (3, '2026-12-24T11:25:04.759529Z', 'ops', '', 'c59ddfbc-33d9-4824-946f-92f4b6baea27', 'ba0a2fe2e17af2d0', NULL);
INSERT INTO public.revisions VALUES (4, '2026-12-24T11:25:06.316927Z', 'ops', '', '469a997b-eb3e-447f-a25e-65bf2fdbb3dc', '557728354bf51367', NULL);
INSERT INTO public.revisions VALUES (5, '2026-12-24T11:25:07.878001Z', 'ops', 'Monday', '4b1de35f-d8ff-4ce0-b575-99a07f91874f', 'ebbea8a40bdb4868', NULL);
INSERT INTO public.revisions VALUES (6, '2026-12-24T11:25:09.296147Z', 'ops', 'Tuesday', 'affe9249-fdf2-4504-b185-1ca0c7123eed', '6ac4ad8747c932ab', NULL);
INSERT INTO public.revisions VALUES (7, '2026-12-24T11:25:10.396048Z', 'ops', '', 'c9c2efc0-f933-47e4-a6ad-3db86fbffe14', 'a6d830f07a2b5730', NULL);
INSERT INTO public.revisions VALUES (8, '2026-12-24T11:25:11.412106Z', 'ops', '', 'c79c0ed2-a611-4939-ac47-c89ac3a8a4eb', 'fb8b02ead37d27ff', NULL);
INSERT INTO public.revisions VALUES (9, '2026-12-24T11:25:12.379881Z', 'ops', '', '15ef146c-3181-455f-8935-190feae686e5', 'e026a2fd935411fb', NULL);
INSERT INTO public.revisions VALUES (10, '2026-12-24T11:25:13.339451Z', 'ops', '', '90f62ba5-55ac-4352-b4d0-edc2182a3219', 'c4331b80fb8c436c', 9);


--
-- Name: almanac_schema_history almanac_schema_history_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.almanac_schema_history
    ADD CONSTRAINT almanac_schema_history_pk PRIMARY KEY (installed_rank);


--
-- Name: facts facts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.facts
    ADD CONSTRAINT facts_pkey PRIMARY KEY (fact_id);


--
-- Name: revisions revisions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (revision);


--
-- Name: revisions revisions_request_id_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_request_id_key UNIQUE (request_id);


--
-- Name: almanac_schema_history_s_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX almanac_schema_history_s_idx ON public.almanac_schema_history USING btree (success);


--
-- Name: facts facts_revision_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.facts
    ADD CONSTRAINT facts_revision_fkey FOREIGN KEY (revision) REFERENCES public.revisions(revision);


--
-- PostgreSQL database dump complete
--


