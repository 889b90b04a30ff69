// Generated from the migrations by `deno task types`. Do not edit.

export type Json = string | number | boolean | null | { [key: string]: Json | undefined } | Json[];

export type Database = {
  "public": {
    Tables: {
      "canvas_versions": {
        Row: {
          "created_at": string;
          "doc_id": string;
          "is_automatic": boolean;
          "name": string;
          "sections": NonNullable<Json>;
          "user_id": string;
          "version_id": string;
        };
        ComputedFields: never;
        Insert: {
          "created_at"?: string;
          "doc_id": string;
          "is_automatic": boolean;
          "name": string;
          "sections": NonNullable<Json>;
          "user_id": string;
          "version_id": string;
        };
        Update: {
          "created_at"?: string;
          "doc_id"?: string;
          "is_automatic"?: boolean;
          "name"?: string;
          "sections"?: NonNullable<Json>;
          "user_id"?: string;
          "version_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "canvas_versions_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "coach_access": {
        Row: {
          "access_id": string;
          "coach_id": string;
          "created_at": string;
          "doc_id": string;
          "group_id": string;
          "name": string;
          "shows_private": boolean;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "access_id"?: string;
          "coach_id": string;
          "created_at"?: string;
          "doc_id": string;
          "group_id": string;
          "name": string;
          "shows_private": boolean;
          "user_id": string;
        };
        Update: {
          "access_id"?: string;
          "coach_id"?: string;
          "created_at"?: string;
          "doc_id"?: string;
          "group_id"?: string;
          "name"?: string;
          "shows_private"?: boolean;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "coach_access_group_id_fkey";
            columns: ["group_id"];
            isOneToOne: false;
            referencedRelation: "groups";
            referencedColumns: ["group_id"];
          },
          {
            foreignKeyName: "coach_access_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "comments": {
        Row: {
          "author_name": string;
          "comment_id": string;
          "created_at": string;
          "doc_id": string;
          "field_id": string;
          "is_accepted": boolean | null;
          "is_resolved": boolean;
          "owner_id": string;
          "reply_to": string | null;
          "row_id": string;
          "section_id": string;
          "seen": string | null;
          "side": string;
          "text": string;
          "user_id": string;
          "value": Json | null;
        };
        ComputedFields: never;
        Insert: {
          "author_name": string;
          "comment_id": string;
          "created_at"?: string;
          "doc_id": string;
          "field_id": string;
          "is_accepted"?: boolean | null;
          "is_resolved"?: boolean;
          "owner_id": string;
          "reply_to"?: string | null;
          "row_id"?: string;
          "section_id": string;
          "seen"?: string | null;
          "side": string;
          "text": string;
          "user_id": string;
          "value"?: Json | null;
        };
        Update: {
          "author_name"?: string;
          "comment_id"?: string;
          "created_at"?: string;
          "doc_id"?: string;
          "field_id"?: string;
          "is_accepted"?: boolean | null;
          "is_resolved"?: boolean;
          "owner_id"?: string;
          "reply_to"?: string | null;
          "row_id"?: string;
          "section_id"?: string;
          "seen"?: string | null;
          "side"?: string;
          "text"?: string;
          "user_id"?: string;
          "value"?: Json | null;
        };
        Relationships: [
          {
            foreignKeyName: "comments_owner_id_doc_id_fkey";
            columns: ["owner_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "copy_pieces": {
        Row: {
          "doc_id": string;
          "kind": string;
          "replaced_edit": string | null;
          "sources": NonNullable<Json>;
          "text": string;
          "updated_at": string;
          "user_id": string;
          "version": number;
          "written_by": string;
        };
        ComputedFields: never;
        Insert: {
          "doc_id": string;
          "kind": string;
          "replaced_edit"?: string | null;
          "sources": NonNullable<Json>;
          "text": string;
          "updated_at"?: string;
          "user_id": string;
          "version": number;
          "written_by": string;
        };
        Update: {
          "doc_id"?: string;
          "kind"?: string;
          "replaced_edit"?: string | null;
          "sources"?: NonNullable<Json>;
          "text"?: string;
          "updated_at"?: string;
          "user_id"?: string;
          "version"?: number;
          "written_by"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "copy_pieces_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "copy_revisions": {
        Row: {
          "created_at": string;
          "doc_id": string;
          "kind": string;
          "steer": string | null;
          "text": string;
          "user_id": string;
          "version": number;
          "written_by": string;
        };
        ComputedFields: never;
        Insert: {
          "created_at"?: string;
          "doc_id": string;
          "kind": string;
          "steer"?: string | null;
          "text": string;
          "user_id": string;
          "version": number;
          "written_by": string;
        };
        Update: {
          "created_at"?: string;
          "doc_id"?: string;
          "kind"?: string;
          "steer"?: string | null;
          "text"?: string;
          "user_id"?: string;
          "version"?: number;
          "written_by"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "copy_revisions_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "customer_links": {
        Row: {
          "created_at": string;
          "doc_id": string;
          "greeting": string;
          "secret": string;
          "token": string;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "created_at"?: string;
          "doc_id": string;
          "greeting": string;
          "secret": string;
          "token": string;
          "user_id": string;
        };
        Update: {
          "created_at"?: string;
          "doc_id"?: string;
          "greeting"?: string;
          "secret"?: string;
          "token"?: string;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "customer_links_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: true;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "daily_usage": {
        Row: {
          "completion_tokens": number;
          "day": string;
          "model_calls": number;
          "prompt_tokens": number;
          "reserved_tokens": number;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "completion_tokens"?: number;
          "day": string;
          "model_calls"?: number;
          "prompt_tokens"?: number;
          "reserved_tokens"?: number;
          "user_id": string;
        };
        Update: {
          "completion_tokens"?: number;
          "day"?: string;
          "model_calls"?: number;
          "prompt_tokens"?: number;
          "reserved_tokens"?: number;
          "user_id"?: string;
        };
        Relationships: [];
      };
      "documents": {
        Row: {
          "agent_id": string;
          "copied_from": string | null;
          "created_at": string;
          "default_title": string | null;
          "doc_id": string;
          "former_secrets": NonNullable<Json>;
          "memory": string;
          "memory_version": number;
          "moved_from": Json | null;
          "restores": NonNullable<Json>;
          "review": Json | null;
          "started_from": string | null;
          "title": string | null;
          "updated_at": string;
          "user_id": string;
          "voice": string;
          "voice_version": number;
        };
        ComputedFields: never;
        Insert: {
          "agent_id"?: string;
          "copied_from"?: string | null;
          "created_at"?: string;
          "default_title"?: string | null;
          "doc_id": string;
          "former_secrets"?: NonNullable<Json>;
          "memory"?: string;
          "memory_version"?: number;
          "moved_from"?: Json | null;
          "restores"?: NonNullable<Json>;
          "review"?: Json | null;
          "started_from"?: string | null;
          "title"?: string | null;
          "updated_at"?: string;
          "user_id": string;
          "voice"?: string;
          "voice_version"?: number;
        };
        Update: {
          "agent_id"?: string;
          "copied_from"?: string | null;
          "created_at"?: string;
          "default_title"?: string | null;
          "doc_id"?: string;
          "former_secrets"?: NonNullable<Json>;
          "memory"?: string;
          "memory_version"?: number;
          "moved_from"?: Json | null;
          "restores"?: NonNullable<Json>;
          "review"?: Json | null;
          "started_from"?: string | null;
          "title"?: string | null;
          "updated_at"?: string;
          "user_id"?: string;
          "voice"?: string;
          "voice_version"?: number;
        };
        Relationships: [];
      };
      "evidence": {
        Row: {
          "created_at": string;
          "doc_id": string;
          "entry_id": string;
          "held_on": string | null;
          "is_proposed": boolean;
          "marks": NonNullable<Json>;
          "notes": string;
          "origin": string;
          "people": number;
          "raised": NonNullable<Json>;
          "user_id": string;
          "version": number;
          "who": string;
        };
        ComputedFields: never;
        Insert: {
          "created_at"?: string;
          "doc_id": string;
          "entry_id": string;
          "held_on"?: string | null;
          "is_proposed": boolean;
          "marks": NonNullable<Json>;
          "notes": string;
          "origin": string;
          "people": number;
          "raised": NonNullable<Json>;
          "user_id": string;
          "version": number;
          "who": string;
        };
        Update: {
          "created_at"?: string;
          "doc_id"?: string;
          "entry_id"?: string;
          "held_on"?: string | null;
          "is_proposed"?: boolean;
          "marks"?: NonNullable<Json>;
          "notes"?: string;
          "origin"?: string;
          "people"?: number;
          "raised"?: NonNullable<Json>;
          "user_id"?: string;
          "version"?: number;
          "who"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "evidence_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "groups": {
        Row: {
          "coach_name": string;
          "created_at": string;
          "group_id": string;
          "name": string;
          "token": string | null;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "coach_name": string;
          "created_at"?: string;
          "group_id": string;
          "name": string;
          "token"?: string | null;
          "user_id": string;
        };
        Update: {
          "coach_name"?: string;
          "created_at"?: string;
          "group_id"?: string;
          "name"?: string;
          "token"?: string | null;
          "user_id"?: string;
        };
        Relationships: [];
      };
      "messages": {
        Row: {
          "content": string;
          "created_at": string;
          "custom_data": NonNullable<Json>;
          "id": string;
          "position": number;
          "request_id": string | null;
          "response_metadata": NonNullable<Json>;
          "synced_section": string | null;
          "synced_version": number | null;
          "thread_id": string;
          "type": string;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "content": string;
          "created_at"?: string;
          "custom_data"?: NonNullable<Json>;
          "id": string;
          "position"?: never;
          "request_id"?: string | null;
          "response_metadata"?: NonNullable<Json>;
          "synced_section"?: string | null;
          "synced_version"?: number | null;
          "thread_id": string;
          "type": string;
          "user_id": string;
        };
        Update: {
          "content"?: string;
          "created_at"?: string;
          "custom_data"?: NonNullable<Json>;
          "id"?: string;
          "position"?: never;
          "request_id"?: string | null;
          "response_metadata"?: NonNullable<Json>;
          "synced_section"?: string | null;
          "synced_version"?: number | null;
          "thread_id"?: string;
          "type"?: string;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "messages_thread_id_fkey";
            columns: ["thread_id"];
            isOneToOne: false;
            referencedRelation: "threads";
            referencedColumns: ["thread_id"];
          },
        ];
      };
      "own_pieces": {
        Row: {
          "brief": string;
          "created_at": string;
          "doc_id": string;
          "kind": string;
          "title": string;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "brief": string;
          "created_at"?: string;
          "doc_id": string;
          "kind": string;
          "title": string;
          "user_id": string;
        };
        Update: {
          "brief"?: string;
          "created_at"?: string;
          "doc_id"?: string;
          "kind"?: string;
          "title"?: string;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "own_pieces_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "section_revisions": {
        Row: {
          "assistant": string | null;
          "author": string;
          "content": NonNullable<Json>;
          "created_at": string;
          "doc_id": string;
          "section_id": string;
          "user_id": string;
          "version": number;
        };
        ComputedFields: never;
        Insert: {
          "assistant"?: string | null;
          "author": string;
          "content": NonNullable<Json>;
          "created_at"?: string;
          "doc_id": string;
          "section_id": string;
          "user_id": string;
          "version": number;
        };
        Update: {
          "assistant"?: string | null;
          "author"?: string;
          "content"?: NonNullable<Json>;
          "created_at"?: string;
          "doc_id"?: string;
          "section_id"?: string;
          "user_id"?: string;
          "version"?: number;
        };
        Relationships: [
          {
            foreignKeyName: "section_revisions_user_id_doc_id_section_id_fkey";
            columns: ["user_id", "doc_id", "section_id"];
            isOneToOne: false;
            referencedRelation: "section_states";
            referencedColumns: ["user_id", "doc_id", "section_id"];
          },
        ];
      };
      "section_states": {
        Row: {
          "approval": Json | null;
          "content": Json | null;
          "doc_id": string;
          "score": number | null;
          "section_id": string;
          "status": string;
          "suggestions": NonNullable<Json>;
          "to_check": NonNullable<Json>;
          "typed_fields": NonNullable<Json>;
          "updated_at": string;
          "user_id": string;
          "version": number;
        };
        ComputedFields: never;
        Insert: {
          "approval"?: Json | null;
          "content"?: Json | null;
          "doc_id": string;
          "score"?: number | null;
          "section_id": string;
          "status": string;
          "suggestions"?: NonNullable<Json>;
          "to_check"?: NonNullable<Json>;
          "typed_fields"?: NonNullable<Json>;
          "updated_at"?: string;
          "user_id": string;
          "version": number;
        };
        Update: {
          "approval"?: Json | null;
          "content"?: Json | null;
          "doc_id"?: string;
          "score"?: number | null;
          "section_id"?: string;
          "status"?: string;
          "suggestions"?: NonNullable<Json>;
          "to_check"?: NonNullable<Json>;
          "typed_fields"?: NonNullable<Json>;
          "updated_at"?: string;
          "user_id"?: string;
          "version"?: number;
        };
        Relationships: [
          {
            foreignKeyName: "section_states_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "share_links": {
        Row: {
          "created_at": string;
          "doc_id": string;
          "token": string;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "created_at"?: string;
          "doc_id": string;
          "token": string;
          "user_id": string;
        };
        Update: {
          "created_at"?: string;
          "doc_id"?: string;
          "token"?: string;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "share_links_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: true;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "sources": {
        Row: {
          "address": string | null;
          "created_at": string;
          "doc_id": string;
          "name": string;
          "position": number;
          "remarks": NonNullable<Json>;
          "source_id": string;
          "text": string;
          "unplaced": NonNullable<Json>;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "address"?: string | null;
          "created_at"?: string;
          "doc_id": string;
          "name": string;
          "position": number;
          "remarks": NonNullable<Json>;
          "source_id": string;
          "text": string;
          "unplaced": NonNullable<Json>;
          "user_id": string;
        };
        Update: {
          "address"?: string | null;
          "created_at"?: string;
          "doc_id"?: string;
          "name"?: string;
          "position"?: number;
          "remarks"?: NonNullable<Json>;
          "source_id"?: string;
          "text"?: string;
          "unplaced"?: NonNullable<Json>;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "sources_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "threads": {
        Row: {
          "alias": string | null;
          "checkpoint": Json | null;
          "created_at": string;
          "doc_id": string;
          "last_request_id": string | null;
          "thread_id": string;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "alias"?: string | null;
          "checkpoint"?: Json | null;
          "created_at"?: string;
          "doc_id": string;
          "last_request_id"?: string | null;
          "thread_id"?: string;
          "user_id": string;
        };
        Update: {
          "alias"?: string | null;
          "checkpoint"?: Json | null;
          "created_at"?: string;
          "doc_id"?: string;
          "last_request_id"?: string | null;
          "thread_id"?: string;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "threads_user_id_doc_id_fkey";
            columns: ["user_id", "doc_id"];
            isOneToOne: false;
            referencedRelation: "documents";
            referencedColumns: ["user_id", "doc_id"];
          },
        ];
      };
      "turns": {
        Row: {
          "completion_tokens": number;
          "lease_expires_at": string;
          "message_digest": string;
          "model_calls": number;
          "prompt_tokens": number;
          "request_id": string;
          "run_id": string;
          "started_at": string;
          "status": string;
          "thread_id": string;
          "user_id": string;
        };
        ComputedFields: never;
        Insert: {
          "completion_tokens"?: number;
          "lease_expires_at": string;
          "message_digest": string;
          "model_calls"?: number;
          "prompt_tokens"?: number;
          "request_id": string;
          "run_id": string;
          "started_at"?: string;
          "status": string;
          "thread_id": string;
          "user_id": string;
        };
        Update: {
          "completion_tokens"?: number;
          "lease_expires_at"?: string;
          "message_digest"?: string;
          "model_calls"?: number;
          "prompt_tokens"?: number;
          "request_id"?: string;
          "run_id"?: string;
          "started_at"?: string;
          "status"?: string;
          "thread_id"?: string;
          "user_id"?: string;
        };
        Relationships: [
          {
            foreignKeyName: "turns_thread_id_fkey";
            columns: ["thread_id"];
            isOneToOne: false;
            referencedRelation: "threads";
            referencedColumns: ["thread_id"];
          },
        ];
      };
    };
    Views: {
      [_ in never]: never;
    };
    Functions: {
      "abandon_turn": { Args: { "args": Json }; Returns: Json };
      "add_comment": { Args: { "args": Json }; Returns: Json };
      "add_own_piece": { Args: { "args": Json }; Returns: Json };
      "admit_customer_answer": { Args: { "args": Json }; Returns: Json };
      "adopt_guest": { Args: { "args": Json }; Returns: Json };
      "begin_turn": { Args: { "args": Json }; Returns: Json };
      "close_customer_link": { Args: { "args": Json }; Returns: Json };
      "commit_turn": { Args: { "args": Json }; Returns: Json };
      "count_website_read": { Args: { "args": Json }; Returns: Json };
      "create_connection_key": { Args: { "args": Json }; Returns: Json };
      "create_document": { Args: { "args": Json }; Returns: Json };
      "create_group": { Args: { "args": Json }; Returns: Json };
      "create_share": { Args: { "args": Json }; Returns: Json };
      "decide_comment": { Args: { "args": Json }; Returns: Json };
      "delete_account": { Args: { "args": Json }; Returns: Json };
      "delete_comment": { Args: { "args": Json }; Returns: Json };
      "delete_document": { Args: { "args": Json }; Returns: Json };
      "delete_entry": { Args: { "args": Json }; Returns: Json };
      "delete_group": { Args: { "args": Json }; Returns: Json };
      "delete_own_piece": { Args: { "args": Json }; Returns: Json };
      "delete_version": { Args: { "args": Json }; Returns: Json };
      "duplicate_document": { Args: { "args": Json }; Returns: Json };
      "end_access": { Args: { "args": Json }; Returns: Json };
      "export_page": { Args: { "args": Json }; Returns: Json };
      "fail_turn": { Args: { "args": Json }; Returns: Json };
      "join_group": { Args: { "args": Json }; Returns: Json };
      "list_access": { Args: { "args": Json }; Returns: Json };
      "list_connection_keys": { Args: { "args": Json }; Returns: Json };
      "list_copy_revisions": { Args: { "args": Json }; Returns: Json };
      "list_documents": { Args: { "args": Json }; Returns: Json };
      "list_groups": { Args: { "args": Json }; Returns: Json };
      "list_idle_guests": { Args: { "args": Json }; Returns: Json };
      "list_revisions": { Args: { "args": Json }; Returns: Json };
      "list_sources": { Args: { "args": Json }; Returns: Json };
      "list_versions": { Args: { "args": Json }; Returns: Json };
      "load_account": { Args: { "args": Json }; Returns: Json };
      "load_client": { Args: { "args": Json }; Returns: Json };
      "load_comments": { Args: { "args": Json }; Returns: Json };
      "load_copy": { Args: { "args": Json }; Returns: Json };
      "load_customer_link": { Args: { "args": Json }; Returns: Json };
      "load_customer_page": { Args: { "args": Json }; Returns: Json };
      "load_customer_words": { Args: { "args": Json }; Returns: Json };
      "load_desk": { Args: { "args": Json }; Returns: Json };
      "load_document": { Args: { "args": Json }; Returns: Json };
      "load_entry": { Args: { "args": Json }; Returns: Json };
      "load_evidence": { Args: { "args": Json }; Returns: Json };
      "load_export": { Args: { "args": Json }; Returns: Json };
      "load_restore": { Args: { "args": Json }; Returns: Json };
      "load_share": { Args: { "args": Json }; Returns: Json };
      "load_sync": { Args: { "args": Json }; Returns: Json };
      "load_version": { Args: { "args": Json }; Returns: Json };
      "name_version": { Args: { "args": Json }; Returns: Json };
      "open_invitation": { Args: { "args": Json }; Returns: Json };
      "open_share": { Args: { "args": Json }; Returns: Json };
      "ping": { Args: { "args": Json }; Returns: Json };
      "propose_entries": { Args: { "args": Json }; Returns: Json };
      "read_history": { Args: { "args": Json }; Returns: Json };
      "record_sync": { Args: { "args": Json }; Returns: Json };
      "remove_idle_guest": { Args: { "args": Json }; Returns: Json };
      "remove_source": { Args: { "args": Json }; Returns: Json };
      "rename_document": { Args: { "args": Json }; Returns: Json };
      "rename_group": { Args: { "args": Json }; Returns: Json };
      "rename_version": { Args: { "args": Json }; Returns: Json };
      "renew_lease": { Args: { "args": Json }; Returns: Json };
      "report_usage": { Args: { "args": Json }; Returns: Json };
      "require_session": { Args: { "args": Json }; Returns: Json };
      "reserve_tool_call": { Args: { "args": Json }; Returns: Json };
      "reserve_turn_call": { Args: { "args": Json }; Returns: Json };
      "resolve_comment": { Args: { "args": Json }; Returns: Json };
      "restore_version": { Args: { "args": Json }; Returns: Json };
      "revoke_connection_key": { Args: { "args": Json }; Returns: Json };
      "revoke_share": { Args: { "args": Json }; Returns: Json };
      "save_copy": { Args: { "args": Json }; Returns: Json };
      "save_customer_answer": { Args: { "args": Json }; Returns: Json };
      "save_customer_link": { Args: { "args": Json }; Returns: Json };
      "save_entry": { Args: { "args": Json }; Returns: Json };
      "save_import": { Args: { "args": Json }; Returns: Json };
      "save_memory": { Args: { "args": Json }; Returns: Json };
      "save_review": { Args: { "args": Json }; Returns: Json };
      "save_sections": { Args: { "args": Json }; Returns: Json };
      "save_voice": { Args: { "args": Json }; Returns: Json };
      "set_invitation": { Args: { "args": Json }; Returns: Json };
      "settle_tool_call": { Args: { "args": Json }; Returns: Json };
      "stop_turn": { Args: { "args": Json }; Returns: Json };
      "update_access": { Args: { "args": Json }; Returns: Json };
      "update_own_piece": { Args: { "args": Json }; Returns: Json };
      "use_connection_key": { Args: { "args": Json }; Returns: Json };
    };
    Enums: {
      [_ in never]: never;
    };
    CompositeTypes: {
      [_ in never]: never;
    };
  };
};
