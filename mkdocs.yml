site_name: Survivor Tables
